/* The preview of a figure, painted in the background. What is transparent shows a chequered ground. */
#pragma once

#include "output/figure.h"

#include <adwaita.h>

#define PL_TYPE_FIGURE_PREVIEW (pl_figure_preview_get_type ())
G_DECLARE_FINAL_TYPE (PlFigurePreview, pl_figure_preview, PL, FIGURE_PREVIEW, GtkDrawingArea)

/* Takes a copy of the scene. NULL clears the preview. */
void pl_figure_preview_show (PlFigurePreview *self, const PlScene *scene, PlFigure figure);
