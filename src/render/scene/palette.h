/* The colour palettes and the colour map that all pictures use. */
#pragma once

#include <cairo.h>
#include <glib.h>

typedef struct
{
  double r, g, b;
} PlColour;

#define PL_N_SERIES 6

typedef struct
{
  PlColour background, foreground, dim, grid, accent;
  PlColour support;
  PlColour series[PL_N_SERIES]; /* for curves; distinct with colour blindness too */
  gboolean is_transparent;      /* the background is not painted, and only says what to expect behind */
} PlPalette;

const PlPalette *pl_palette_get (gboolean dark);

/* For a figure that will lie on a light or a dark slide. */
const PlPalette *pl_palette_get_transparent (gboolean dark);

/* For the high-contrast setting. */
const PlPalette *pl_palette_get_high_contrast (gboolean dark);

/* Lines on the plate itself, which is light in both palettes. */
#define PL_PLATE_LINE_COLOUR ((PlColour){ 0.14, 0.13, 0.19 })

#define PL_FORCE_COLOUR ((PlColour){ 0.96, 0.76, 0.07 })

#define PL_COLOUR_MAP_SIZE 255

/* The diverging map for a signed field in [−1, 1]: blue, near white, red. */
PlColour pl_colour_map (double value);

PlColour pl_colour_mix (PlColour from, PlColour to, double fraction);

/* Packs a colour as a cairo RGB24 pixel. */
guint32 pl_colour_pack (PlColour colour);

void pl_set_colour (cairo_t *cr, PlColour colour, double alpha);
