#include "paint/draw-list.h"

#include "draw/colour-bar.h"
#include "paint/parts.h"

/* The light moves with the eye, to its left and on its side of the plate. */
static PlVec3
get_light_direction (const PlProjection *projection, PlVec3 to_eye)
{
  PlVec3 above = pl_vec3_add_scaled (to_eye, projection->up, projection->eye.z >= 0 ? 1.3 : -1.3);

  return pl_vec3_normalise (pl_vec3_add_scaled (above, projection->right, -0.6));
}

PlDrawList *
pl_draw_list_new (const PlViewport *viewport)
{
  const PlScene *scene = &viewport->scene;
  PlDrawList *self = g_new0 (PlDrawList, 1);

  self->projection = viewport->projection;
  self->to_eye = pl_vec3_normalise (self->projection.eye);
  self->to_light = get_light_direction (&self->projection, self->to_eye);
  self->contour_step = scene->view.contours ? pl_colour_bar_get_contour_step (scene) : 0;

  self->mesh = pl_triangle_mesh_new (&self->projection);
  pl_add_body (self->mesh, scene);
  pl_add_supports (self->mesh, scene);
  pl_add_posts (self->mesh, scene);
  pl_add_markers (self->mesh, scene);
  pl_add_devices (self->mesh, scene);
  pl_add_energy_flow (self->mesh, scene);
  pl_add_loads (self->mesh, scene);
  pl_add_mesh_lines (self->mesh, scene);
  pl_add_hidden_supports (self->mesh, scene);
  pl_add_sand (self->mesh, scene);
  pl_add_section_line (self->mesh, scene);
  return self;
}

void
pl_draw_list_free (PlDrawList *self)
{
  pl_triangle_mesh_free (self->mesh);
  g_free (self);
}
