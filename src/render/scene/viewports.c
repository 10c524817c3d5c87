#include "scene/viewports.h"

/* Pixels kept for the caption above the plate, and for the colour bar beside it. */
#define CAPTION_MARGIN 44
#define COLOUR_BAR_MARGIN 80
#define PLAN_TOP_MARGIN 84
#define PLAN_BOTTOM_MARGIN 20
#define PAIR_TOP_MARGIN 62
#define GAP 12

/* The smaller of two plates fills at least this much of its room, whatever its true size. */
#define MIN_SIZE_RATIO 0.25

/* In the perspective view the near half of the plate looks larger, so its centre stands above the middle. */
#define CENTRE_HEIGHT 0.485

void
pl_scene_split (const PlScene *self, PlScene halves[2])
{
  PlScene *pinned = &halves[0], *current = &halves[1];

  *pinned = *self->pinned;
  *current = *self;
  current->pinned = NULL;
  pinned->camera = self->camera;
  pinned->layout = self->layout;
  pinned->palette = self->palette;
  pinned->translated = self->translated;
  if (pinned->kind != current->kind || pinned->kind == PL_SCENE_FLAT)
    return;
  if (pl_geometry_equal (pinned->plate->geometry, current->plate->geometry))
    pinned->section_line = current->section_line;
  if (!pl_scene_has_absolute_scale (pinned) || !pl_scene_has_absolute_scale (current))
    {
      pinned->is_relative = current->is_relative = TRUE;
      return;
    }

  /* A run that blew up would flatten the other. */
  if (self->kind == PL_SCENE_RUN && pinned->history->blew_up != current->history->blew_up)
    {
      pinned->colour_range = current->colour_range = halves[pinned->history->blew_up].colour_range;
      return;
    }

  /* A plate that does not move has only stand-ins for its scales. */
  for (int k = 0; k < 2 && self->kind == PL_SCENE_STATIC; k++)
    {
      if (pl_static_study_get_largest (halves[k].statics, self->view.quantity) == 0)
        halves[k].colour_range = halves[1 - k].colour_range;
      if (pl_static_study_get_largest (halves[k].statics, PL_FIELD_W) == 0)
        halves[k].magnification = halves[1 - k].magnification;
    }
  pinned->colour_range = current->colour_range = fmax (pinned->colour_range, current->colour_range);
  pinned->magnification = current->magnification = fmin (pinned->magnification, current->magnification);
}

static PlProjection
project_alone (const PlScene *self, PlVec2 size)
{
  PlVec2 room = { size.x - 2 * COLOUR_BAR_MARGIN, size.y - CAPTION_MARGIN };
  PlVec2 centre = { size.x / 2 - COLOUR_BAR_MARGIN / 4.0, CENTRE_HEIGHT * size.y + CAPTION_MARGIN / 3.0 };

  if (self->layout == PL_LAYOUT_PLAIN)
    {
      room = (PlVec2){ size.x - 2 * GAP, size.y - 2 * GAP };
      centre = (PlVec2){ size.x / 2, (self->camera.is_plan ? 0.5 : CENTRE_HEIGHT) * size.y };
    }
  else if (self->camera.is_plan)
    {
      room.y = size.y - PLAN_TOP_MARGIN - PLAN_BOTTOM_MARGIN;
      centre.y = (size.y + PLAN_TOP_MARGIN - PLAN_BOTTOM_MARGIN) / 2;
    }
  return pl_projection_new (
      &self->camera, self->plate, size, centre,
      pl_camera_fit_scale (&self->camera, self->plate, room, self->layout == PL_LAYOUT_FULL));
}

int
pl_scene_list_viewports (const PlScene *self, double width, double height,
                         PlViewport viewports[PL_MAX_VIEWPORTS])
{
  PlVec2 size = { width, height };

  if (self->pinned == NULL)
    {
      viewports[0] = (PlViewport){ *self, project_alone (self, size) };
      return 1;
    }

  gboolean is_plain = self->layout == PL_LAYOUT_PLAIN;
  double half = floor ((width - (is_plain ? 0 : COLOUR_BAR_MARGIN)) / 2), top = is_plain ? GAP
                                                                                : self->camera.is_plan
                                                                                    ? PLAN_TOP_MARGIN
                                                                                    : PAIR_TOP_MARGIN;
  PlVec2 room = { half - (self->camera.is_plan && !is_plain ? 4 : 1) * GAP,
                  height - top - (is_plain ? GAP : PL_PAIR_CAPTION_HEIGHT) };
  double scales[2], extents[2];
  PlScene halves[2];

  pl_scene_split (self, halves);
  for (int k = 0; k < 2; k++)
    {
      scales[k] = pl_camera_fit_scale (&self->camera, halves[k].plate, room, !is_plain);
      extents[k] = pl_geometry_get_extent (halves[k].plate->geometry);
    }

  double per_metre = fmin (scales[0] / extents[0], scales[1] / extents[1]);

  for (int k = 0; k < 2; k++)
    {
      PlVec2 centre = { (k + 0.5) * half, top + (self->camera.is_plan ? 0.5 : CENTRE_HEIGHT) * room.y };

      viewports[k].scene = halves[k];
      viewports[k].projection = pl_projection_new (&self->camera, halves[k].plate, size, centre,
                                                   fmax (per_metre * extents[k], MIN_SIZE_RATIO * scales[k]));
      viewports[k].projection.span[1 - k] = half;
    }
  return 2;
}

PlProjection
pl_scene_get_projection (const PlScene *self, double width, double height)
{
  PlViewport viewports[PL_MAX_VIEWPORTS];

  return viewports[pl_scene_list_viewports (self, width, height, viewports) - 1].projection;
}
