#include "output/gif-palette.h"

#include <math.h>

#define N_BINS (1 << 18) /* six bits of each channel */
#define N_SHADES 16
#define PREDICTED_WEIGHT 4 /* in pixels, for a colour that only a later frame may show */

typedef struct
{
  guint32 rgb;
  double weight, distance; /* squared, to the nearest colour chosen so far */
} Candidate;

static guint32
get_bin (guint32 rgb)
{
  return (rgb >> 6 & 0x3f000) | (rgb >> 4 & 0xfc0) | (rgb >> 2 & 0x3f);
}

static double
squared_distance (guint32 a, guint32 b)
{
  double sum = 0;

  for (int shift = 0; shift < 24; shift += 8)
    {
      double step = (double) (a >> shift & 0xff) - (double) (b >> shift & 0xff);

      sum += step * step;
    }
  return sum;
}

static void
add_to_histogram (Candidate *bins, guint32 rgb, double weight)
{
  Candidate *bin = &bins[get_bin (rgb)];

  *bin = (Candidate){ bin->weight > 0 ? bin->rgb : rgb & 0xffffff, bin->weight + weight, G_MAXINT };
}

static void
add_gradient (Candidate *bins, PlColour from, PlColour to, double weight)
{
  for (int k = 0; k <= N_SHADES; k++)
    add_to_histogram (bins, pl_colour_pack (pl_colour_mix (from, to, (double) k / N_SHADES)), weight);
}

/* Farthest-point sampling, weighted towards the common colours. */
static void
choose_colours (PlGifPalette *self, Candidate *candidates, int n_candidates)
{
  for (int i = 0; i < PL_GIF_PALETTE_SIZE; i++)
    {
      const Candidate *best = candidates;

      for (const Candidate *other = candidates; other < candidates + n_candidates; other++)
        best = other->weight * other->distance > best->weight * best->distance ? other : best;
      self->rgb[i] = best->rgb;
      for (Candidate *other = candidates; other < candidates + n_candidates; other++)
        other->distance = fmin (other->distance, squared_distance (other->rgb, self->rgb[i]));
    }
}

PlGifPalette *
pl_gif_palette_new (cairo_surface_t *image, const PlPalette *palette)
{
  PlGifPalette *self = g_new0 (PlGifPalette, 1);
  g_autofree Candidate *bins = g_new0 (Candidate, N_BINS);
  const guint32 *pixels = (void *) cairo_image_surface_get_data (image);
  int n_candidates = 0;

  add_to_histogram (bins, pl_colour_pack (palette->background), PREDICTED_WEIGHT);
  for (int i = 0; i < cairo_image_surface_get_stride (image) / 4 * cairo_image_surface_get_height (image);
       i++)
    add_to_histogram (bins, pixels[i], 1);
  for (int i = 0; i < PL_COLOUR_MAP_SIZE; i += 2)
    {
      PlColour colour = pl_colour_map (2.0 * i / (PL_COLOUR_MAP_SIZE - 1) - 1);

      /* Most of a face is well lit. Its sides and its lines are darker. */
      add_gradient (bins, colour, pl_colour_mix (colour, (PlColour){ 0, 0, 0 }, 0.2), 20 * PREDICTED_WEIGHT);
      add_gradient (bins, colour, pl_colour_mix (colour, PL_PLATE_LINE_COLOUR, 0.7), PREDICTED_WEIGHT);
    }
  for (int i = 0; i < PL_N_SERIES; i++)
    add_gradient (bins, palette->series[i], palette->background, 10 * PREDICTED_WEIGHT);

  for (int i = 0; i < N_BINS; i++)
    if (bins[i].weight > 0)
      bins[n_candidates++] = (Candidate){ bins[i].rgb, sqrt (bins[i].weight), bins[i].distance };
  choose_colours (self, bins, n_candidates);
  self->nearest = (guint8 *) g_strnfill (N_BINS, (char) PL_GIF_PALETTE_SIZE);
  return self;
}

void
pl_gif_palette_free (PlGifPalette *self)
{
  g_free (self->nearest);
  g_free (self);
}

guint8
pl_gif_palette_find (PlGifPalette *self, guint32 rgb)
{
  guint8 *nearest = &self->nearest[get_bin (rgb)];

  if (*nearest != PL_GIF_PALETTE_SIZE)
    return *nearest;
  *nearest = 0;
  for (int i = 1; i < PL_GIF_PALETTE_SIZE; i++)
    *nearest =
        squared_distance (rgb, self->rgb[i]) < squared_distance (rgb, self->rgb[*nearest]) ? i : *nearest;
  return *nearest;
}
