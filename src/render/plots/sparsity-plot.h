/* The patterns of M, J and R side by side, each with its count of entries. */
#pragma once

#include "scene/palette.h"
#include "study/sparsity.h"

void pl_sparsity_plot_draw (cairo_t *cr, const PlSparsity *sparsity, const PlPalette *palette,
                            cairo_rectangle_t box);

/* The caption of pattern `index`, such as "J: 1 200 entries". */
char *pl_sparsity_describe (const PlSparsity *sparsity, int index);
