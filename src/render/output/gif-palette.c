#include "output/gif-palette.h"

#include <math.h>
#include <stdlib.h>

#define N_BINS (1 << 18) /* six bits of each channel */
#define N_SHADES 16
#define PREDICTED_WEIGHT 4  /* in pixels, for a colour that only a later frame may show */
#define WEIGHT_EXPONENT 0.8 /* below 1, so that rare colours are chosen too */

#define CACHE_BITS 19
#define N_THRESHOLDS 16

/* A pattern mixes only colours within this many levels of the nearest one. A far one would show as a speck.
 */
#define MAX_GRAIN 8

/* The indices whose mean is one colour, from the darkest to the lightest. */
struct PlDitherPattern
{
  guint32 key; /* the colour, and a bit above it */
  guint8 indices[N_THRESHOLDS];
};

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

static int
get_channel (guint32 rgb, int k)
{
  return (int) (rgb >> 8 * k & 0xff);
}

static int
squared_distance (guint32 a, guint32 b)
{
  int sum = 0;

  for (int k = 0; k < 3; k++)
    {
      int step = get_channel (a, k) - get_channel (b, k);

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

static int
compare_lightness (const void *a, const void *b)
{
  static const int weights[] = { 114, 587, 299 };
  guint32 first = *(const guint32 *) a, second = *(const guint32 *) b;
  int difference = 0;

  for (int k = 0; k < 3; k++)
    difference += weights[k] * (get_channel (first, k) - get_channel (second, k));
  return difference != 0 ? difference : (int) first - (int) second;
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
      bins[n_candidates++] =
          (Candidate){ bins[i].rgb, pow (bins[i].weight, WEIGHT_EXPONENT), bins[i].distance };
  choose_colours (self, bins, n_candidates);
  qsort (self->rgb, PL_GIF_PALETTE_SIZE, sizeof *self->rgb, compare_lightness);
  self->patterns = g_new0 (PlDitherPattern, 1 << CACHE_BITS);
  return self;
}

void
pl_gif_palette_free (PlGifPalette *self)
{
  g_free (self->patterns);
  g_free (self);
}

/* Gives their number, which is at least 1. */
static int
find_neighbours (const PlGifPalette *self, guint32 rgb, guint8 neighbours[PL_GIF_PALETTE_SIZE])
{
  int distances[PL_GIF_PALETTE_SIZE], nearest = G_MAXINT, count = 0;

  for (int i = 0; i < PL_GIF_PALETTE_SIZE; i++)
    {
      distances[i] = squared_distance (rgb, self->rgb[i]);
      nearest = MIN (nearest, distances[i]);
    }

  double radius = sqrt (nearest) + MAX_GRAIN;

  for (int i = 0; i < PL_GIF_PALETTE_SIZE; i++)
    if (distances[i] <= radius * radius)
      neighbours[count++] = i;
  return count;
}

static int
compare_indices (const void *a, const void *b)
{
  return *(const guint8 *) a - *(const guint8 *) b;
}

/* Pattern dithering: each choice makes up for the error of those before it. */
static void
mix_pattern (const PlGifPalette *self, guint32 rgb, guint8 indices[N_THRESHOLDS])
{
  guint8 neighbours[PL_GIF_PALETTE_SIZE];
  int n_neighbours = find_neighbours (self, rgb, neighbours), errors[3] = { 0, 0, 0 };

  for (int i = 0; i < N_THRESHOLDS; i++)
    {
      int best = G_MAXINT;

      for (int k = 0; k < 3; k++)
        errors[k] += get_channel (rgb, k);
      for (int n = 0; n < n_neighbours; n++)
        {
          int distance = 0;

          for (int k = 0; k < 3; k++)
            {
              int step = errors[k] - get_channel (self->rgb[neighbours[n]], k);

              distance += step * step;
            }
          if (distance < best)
            {
              best = distance;
              indices[i] = neighbours[n];
            }
        }
      for (int k = 0; k < 3; k++)
        errors[k] -= get_channel (self->rgb[indices[i]], k);
    }
  qsort (indices, N_THRESHOLDS, 1, compare_indices);
}

guint8
pl_gif_palette_dither (PlGifPalette *self, guint32 rgb, int x, int y)
{
  static const guint8 bayer[4][4] = { { 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 } };
  guint32 key = (rgb & 0xffffff) | 1 << 24;
  PlDitherPattern *pattern = &self->patterns[key * 2654435761U >> (32 - CACHE_BITS)];

  if (pattern->key != key)
    {
      pattern->key = key;
      mix_pattern (self, key, pattern->indices);
    }
  return pattern->indices[bayer[y & 3][x & 3]];
}
