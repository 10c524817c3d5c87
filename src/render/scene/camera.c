#include "scene/camera.h"

/* In radii of the scene. */
#define DISTANCE 3.4
#define PLAN_DISTANCE 60

#define DASHPOT_MARGIN 0.05 /* in world units */

/* In view heights: the largest pan that leaves part of the plate visible. */
#define MAX_PAN 0.45

/* Pixels kept for the caption above the plate, and for the colour bar beside it. */
#define CAPTION_MARGIN 44
#define COLOUR_BAR_MARGIN 80
#define PLAN_TOP_MARGIN 84
#define PLAN_BOTTOM_MARGIN 20
#define PLAN_MARGIN 0.13 /* for the supports, in world units */

void
pl_camera_orbit (PlCamera *self, PlVec2 drag)
{
  self->is_plan = FALSE;
  self->yaw -= G_PI * drag.x;
  self->pitch = CLAMP (self->pitch + G_PI * drag.y, -G_PI_2, G_PI_2);
}

void
pl_camera_pan (PlCamera *self, PlVec2 drag)
{
  double max_pan = MAX_PAN * fmax (self->zoom, 1);

  self->pan.x = CLAMP (self->pan.x + drag.x, -max_pan, max_pan);
  self->pan.y = CLAMP (self->pan.y + drag.y, -max_pan, max_pan);
}

void
pl_camera_zoom (PlCamera *self, double factor)
{
  double zoom = CLAMP (self->zoom * factor, 0.3, 12);

  self->pan = pl_vec2_lerp ((PlVec2){ 0, 0 }, self->pan, zoom / self->zoom);
  self->zoom = zoom;
  pl_camera_pan (self, (PlVec2){ 0, 0 });
}

PlProjection
pl_projection_new (const PlCamera *camera, const PlPlate *plate, double width, double height)
{
  const PlGeometry *geometry = plate->geometry;
  double extent = pl_geometry_get_extent (geometry), half_thickness = plate->thickness / (2 * extent);
  double diagonal = pl_vec2_distance (geometry->low, geometry->high) / extent;

  /* The fit follows the pitch but not the yaw, so the plate keeps its size as it rotates. */
  double radius = (pl_curve_is_closed (geometry->curves) ? 0.5 : diagonal / 2) + 0.06;
  double dashpot_margin = plate->n_dampers > 0 ? DASHPOT_MARGIN * cos (camera->pitch) : 0;
  double half_height =
      radius * fabs (sin (camera->pitch)) + (0.11 + half_thickness) * cos (camera->pitch) + dashpot_margin;
  double scale = fmin ((width - 2 * COLOUR_BAR_MARGIN) / (2.05 * radius),
                       (height - CAPTION_MARGIN) / (2.15 * half_height));
  double shift = CAPTION_MARGIN / 3.0 - dashpot_margin * scale;

  if (camera->is_plan)
    {
      PlVec2 size = pl_vec2_add_scaled ((PlVec2){ PLAN_MARGIN, PLAN_MARGIN },
                                        pl_vec2_sub (geometry->high, geometry->low), 1 / extent);

      scale = fmin ((width - 2 * COLOUR_BAR_MARGIN) / size.x,
                    (height - PLAN_TOP_MARGIN - PLAN_BOTTOM_MARGIN) / size.y);
      shift = (PLAN_TOP_MARGIN - PLAN_BOTTOM_MARGIN) / 2.0 + 0.015 * height;
    }

  PlProjection self = {
    .right = { cos (camera->yaw), sin (camera->yaw), 0 },
    .forward = { -sin (camera->yaw) * cos (camera->pitch), cos (camera->yaw) * cos (camera->pitch),
                 -sin (camera->pitch) },
    .distance = (camera->is_plan ? PLAN_DISTANCE : DISTANCE) * (radius + half_thickness + 0.3),
    .centre = { width / 2 - COLOUR_BAR_MARGIN / 4.0 + camera->pan.x * height,
                (0.485 + camera->pan.y) * height + shift },
    .size = { width, height },
  };

  self.up = pl_vec3_cross (self.right, self.forward);
  self.eye = pl_vec3_add_scaled ((PlVec3){ 0 }, self.forward, -self.distance);
  self.focal_length = fmax (scale, 20) * camera->zoom * self.distance;
  return self;
}

double
pl_projection_get_depth (const PlProjection *self, PlVec3 point)
{
  return self->distance + pl_vec3_dot (point, self->forward);
}

PlVec2
pl_projection_project (const PlProjection *self, PlVec3 point)
{
  PlVec2 offset = { pl_vec3_dot (point, self->right), -pl_vec3_dot (point, self->up) };

  return pl_vec2_add_scaled (self->centre, offset,
                             self->focal_length / pl_projection_get_depth (self, point));
}

/* Row `row` gives scale × axis · point + depth_scale × depth + shift. */
static void
set_row (const PlProjection *self, float matrix[16], int row, PlVec3 axis, double scale, double depth_scale,
         double shift)
{
  PlVec3 sum =
      pl_vec3_add_scaled (pl_vec3_add_scaled ((PlVec3){ 0 }, axis, scale), self->forward, depth_scale);

  matrix[row] = (float) sum.x;
  matrix[4 + row] = (float) sum.y;
  matrix[8 + row] = (float) sum.z;
  matrix[12 + row] = (float) (depth_scale * self->distance + shift);
}

void
pl_projection_get_matrix (const PlProjection *self, float matrix[16])
{
  double near = 0.3 * self->distance, far = 2 * self->distance;

  set_row (self, matrix, 0, self->right, 2 * self->focal_length / self->size.x,
           2 * self->centre.x / self->size.x - 1, 0);
  set_row (self, matrix, 1, self->up, 2 * self->focal_length / self->size.y,
           1 - 2 * self->centre.y / self->size.y, 0);
  set_row (self, matrix, 2, self->up, 0, (far + near) / (far - near), -2 * far * near / (far - near));
  set_row (self, matrix, 3, self->up, 0, 1, 0);
}
