#include "scene/palette.h"

#include <math.h>

#define HEX(rgb)                                                                                             \
  {                                                                                                          \
    ((rgb) >> 16) / 255.0, (((rgb) >> 8) & 0xff) / 255.0, ((rgb) &0xff) / 255.0                              \
  }

/* The series are from Okabe and Ito's set. Every palette keeps their hues in this order, since the energy
 * bands are warm for kinetic energy and cool for strain energy. */
static const PlPalette light = {
  HEX (0xffffff),
  HEX (0x241f31),
  HEX (0x5e5c64),
  HEX (0xe6e5e4),
  HEX (0x1c71d8),
  HEX (0xb9bbc2),
  { HEX (0x0072b2), HEX (0xd55e00), HEX (0x009e73), HEX (0xcc79a7), HEX (0xe69f00), HEX (0x56b4e9) },
  FALSE,
};

static const PlPalette dark = {
  HEX (0x1e1e1e),
  HEX (0xf6f5f4),
  HEX (0xb0afac),
  HEX (0x383838),
  HEX (0x78aeed),
  HEX (0x8b8d96),
  { HEX (0x429fe6), HEX (0xf5833c), HEX (0x2fc79a), HEX (0xcc79a7), HEX (0xf0e442), HEX (0xb0e0ff) },
  FALSE,
};

/* The same hues, each with a contrast of at least 4.5 against the background. */
static const PlPalette high_contrast_light = {
  HEX (0xffffff),
  HEX (0x000000),
  HEX (0x000000),
  HEX (0xb0b0b0),
  HEX (0x0b4ea2),
  HEX (0x9a9ca4),
  { HEX (0x004c7a), HEX (0xa83f00), HEX (0x00694c), HEX (0xa23b75), HEX (0x946400), HEX (0x1a78ad) },
  FALSE,
};

static const PlPalette high_contrast_dark = {
  HEX (0x000000),
  HEX (0xffffff),
  HEX (0xffffff),
  HEX (0x606060),
  HEX (0x99c1f1),
  HEX (0xa5a7b0),
  { HEX (0x5ab0f5), HEX (0xff8f45), HEX (0x4fe3b7), HEX (0xeaa2c9), HEX (0xf7ee6e), HEX (0xc8ebff) },
  FALSE,
};

const PlPalette *
pl_palette_get (gboolean is_dark)
{
  return is_dark ? &dark : &light;
}

const PlPalette *
pl_palette_get_transparent (gboolean is_dark)
{
  static PlPalette palettes[2];
  static gsize filled;

  if (g_once_init_enter (&filled))
    {
      for (int k = 0; k < 2; k++)
        {
          palettes[k] = *pl_palette_get (k);
          palettes[k].is_transparent = TRUE;
        }
      g_once_init_leave (&filled, 1);
    }
  return &palettes[is_dark != FALSE];
}

const PlPalette *
pl_palette_get_high_contrast (gboolean is_dark)
{
  return is_dark ? &high_contrast_dark : &high_contrast_light;
}

static double
encode_srgb (double linear)
{
  linear = CLAMP (linear, 0, 1);
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * pow (linear, 1 / 2.4) - 0.055;
}

/* Ottosson's Oklab space, in which equal steps look equal. */
static PlColour
from_oklab (double lightness, double chroma, double degrees)
{
  double a = chroma * cos (degrees * G_PI / 180), b = chroma * sin (degrees * G_PI / 180);
  double l = pow (lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
  double m = pow (lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
  double s = pow (lightness - 0.0894841775 * a - 1.2914855480 * b, 3);

  return (PlColour){ encode_srgb (4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
                     encode_srgb (-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
                     encode_srgb (-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s) };
}

/* Lightness falls evenly to both ends, so equal deflections up and down weigh the same. */
PlColour
pl_colour_map (double value)
{
  static PlColour table[PL_COLOUR_MAP_SIZE];
  static gsize filled;

  if (g_once_init_enter (&filled))
    {
      for (int i = 0; i < PL_COLOUR_MAP_SIZE; i++)
        {
          double signed_size = 2.0 * i / (PL_COLOUR_MAP_SIZE - 1) - 1, size = fabs (signed_size);

          table[i] = from_oklab (0.96 - 0.42 * size, 0.175 * size * (1.3 - 0.3 * size),
                                 signed_size < 0 ? 232 + 26 * size : 58 - 30 * size);
        }
      g_once_init_leave (&filled, 1);
    }
  return table[lround ((fmin (fmax (value, -1), 1) + 1) / 2 * (PL_COLOUR_MAP_SIZE - 1))];
}

PlColour
pl_colour_mix (PlColour from, PlColour to, double fraction)
{
  return (PlColour){ from.r + fraction * (to.r - from.r), from.g + fraction * (to.g - from.g),
                     from.b + fraction * (to.b - from.b) };
}

/* lround would be a call for each channel of each pixel. */
static guint32
to_byte (double fraction)
{
  return ((guint32) (510 * fraction) + 1) / 2;
}

guint32
pl_colour_pack (PlColour colour)
{
  return to_byte (colour.r) << 16 | to_byte (colour.g) << 8 | to_byte (colour.b);
}

void
pl_set_colour (cairo_t *cr, PlColour colour, double alpha)
{
  cairo_set_source_rgba (cr, colour.r, colour.g, colour.b, alpha);
}
