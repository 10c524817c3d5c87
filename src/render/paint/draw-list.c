#include "paint/draw-list.h"

#include "draw/colour-bar.h"
#include "paint/parts.h"

/* The light moves with the eye, to its left and on its side of the plate. */
static PlVector
place_light (const PlLens *lens, PlVector to_eye)
{
  PlVector above = pl_vector3_along (to_eye, lens->up, lens->eye.z >= 0 ? 1.3 : -1.3);

  return pl_vector3_normalise (pl_vector3_along (above, lens->right, -0.6));
}

PlStage *
pl_stage_new (const PlBand *band)
{
  const PlScene *scene = band->scene;
  PlStage *self = g_new0 (PlStage, 1);

  self->lens =
      pl_lens_new (&scene->camera, scene->plate, band->width / band->scale, band->height / band->scale);
  self->to_eye = pl_vector3_normalise (self->lens.eye);
  self->to_light = place_light (&self->lens, self->to_eye);
  self->contour_step = scene->view.contours ? pl_colour_bar_get_contour_step (scene) : 0;

  self->solid = pl_solid_new (&self->lens);
  pl_add_body (self->solid, scene);
  pl_add_supports (self->solid, scene);
  pl_add_markers (self->solid, scene);
  pl_add_loads (self->solid, scene);
  pl_add_sand (self->solid, scene);
  pl_add_cut (self->solid, scene);
  return self;
}

void
pl_stage_free (PlStage *self)
{
  pl_solid_free (self->solid);
  g_free (self);
}
