/* What the user chooses for an exported figure, and how that applies to a scene. */
#pragma once

#include "output/figure.h"

typedef enum
{
  PL_SHOW_ALL,
  PL_SHOW_PLATE,
  PL_SHOW_PLAIN, /* the plate with no text */
  PL_SHOW_PLOTS,
  PL_SHOW_SNAPSHOTS,
} PlFigureChoice;

typedef struct
{
  PlFigureChoice choice;
  PlFormat format;
  PlBackground background;
  int sizes[2][2]; /* the width and the height of a still figure, and of an animation */
} PlFigureOptions;

PlFigureOptions pl_figure_options_get_default (void);

/* How many of the choices and of the formats suit a scene. They are the first ones. */
int pl_figure_count_choices (const PlScene *scene);
int pl_figure_count_formats (const PlScene *scene, PlFigureChoice choice);

/* Goes back to the default for what does not suit the scene. */
void pl_figure_options_fit (PlFigureOptions *self, const PlScene *scene);

/* Sets the scene's layout and palette, and returns the figure to make of it. */
PlFigure pl_figure_options_apply (const PlFigureOptions *self, PlScene *scene);
