#include "paint/shading.h"

/* In logical pixels. */
#define NODAL_WIDTH 1.6
#define CONTOUR_WIDTH 0.9

void
pl_shader_init (PlShader *self, const PlDrawList *stage, double pixel_scale)
{
  self->stage = stage;
  self->pixel_scale = pixel_scale;
  for (int i = 0; i < PL_COLOUR_MAP_SIZE; i++)
    self->colour_map[i] = pl_colour_map (2.0 * i / (PL_COLOUR_MAP_SIZE - 1) - 1);
}

/* A NaN gives 0. */
static double
saturate (double share)
{
  return share > 0 ? MIN (share, 1) : 0;
}

double
pl_shader_cover (const PlShader *self, double gap, double reach)
{
  return saturate ((reach - gap) * self->pixel_scale + 0.5);
}

static double
find_ink (const PlShader *self, const PlFragment *at)
{
  double step = self->stage->contour_step;

  if (at->finish == PL_SURFACE_HATCHED)
    return 0.6
           * pl_shader_cover (self, fabs (at->value - floor (at->value) - 0.5) / at->value_per_pixel, 0.5);
  if (at->finish != PL_SURFACE_FACE)
    return 0;

  double nodal = 0.85 * pl_shader_cover (self, fabs (at->height) / at->height_per_pixel, NODAL_WIDTH / 2);

  if (step == 0 || fabs (at->value) <= step / 2 || fabs (at->value) >= 1.001)
    return nodal;

  double gap = fabs (at->value - step * floor (at->value / step + 0.5));

  return fmax (nodal, 0.55 * pl_shader_cover (self, gap / at->value_per_pixel, CONTOUR_WIDTH / 2));
}

PlColour
pl_shader_paint (const PlShader *self, const PlFragment *fragment)
{
  int texel = (int) (saturate (0.5 + 0.498 * fragment->value) * PL_COLOUR_MAP_SIZE);
  PlColour paint = fragment->finish > PL_SURFACE_SIDE ? fragment->colour
                                                      : self->colour_map[MIN (texel, PL_COLOUR_MAP_SIZE - 1)];
  const PlDrawList *stage = self->stage;
  PlVec3 n = pl_vec3_normalise (fragment->normal);
  double to_light = pl_vec3_dot (n, stage->to_light), to_eye = pl_vec3_dot (n, stage->to_eye);
  double light = 0.46 + 0.37 * saturate (to_light) + 0.23 * saturate (to_eye);
  double gloss = saturate ((to_light + to_eye) / sqrt (2 + 2 * pl_vec3_dot (stage->to_light, stage->to_eye)));

  for (int i = 0; i < 5; i++)
    gloss *= gloss;

  PlColour lit = { saturate (paint.r * light + 0.06 * gloss), saturate (paint.g * light + 0.06 * gloss),
                   saturate (paint.b * light + 0.06 * gloss) };

  return pl_colour_mix (lit, PL_PLATE_INK, find_ink (self, fragment));
}
