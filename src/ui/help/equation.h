/* A widget that shows a displayed equation, centred, with its number at the right. It follows the size and
 * the colour of the text, shrinks to fit a narrow page, and gives a screen reader the equation in words. */
#pragma once

#include <gtk/gtk.h>

#define PL_TYPE_EQUATION (pl_equation_get_type ())
G_DECLARE_FINAL_TYPE (PlEquation, pl_equation, PL, EQUATION, GtkWidget)

/* From TeX, as pl_math_parse_equation reads it. */
GtkWidget *pl_equation_new (const char *tex, GError **error);
