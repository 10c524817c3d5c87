/* A labelled entry or drop-down, with room below for what is wrong with it. It emits "entered" when the user
 * has given it a new value. A handler then either shows that value or refuses it. */
#pragma once

#include <adwaita.h>

#define PL_TYPE_ROW (pl_row_get_type ())
G_DECLARE_FINAL_TYPE (PlRow, pl_row, PL, ROW, AdwBin)

/* Its label joins `labels`. */
PlRow *pl_row_new (const char *label, gboolean is_choice, GtkSizeGroup *labels);

/* What the user is typing survives this, unless the text is another. NULL makes it forget both. */
void pl_row_show_text (PlRow *self, const char *text);
char *pl_row_get_text (PlRow *self);

/* The same for a quantity. Both ways its owner deals in decimal points, and the user in the locale's marks.
 */
void pl_row_show_number (PlRow *self, const char *text);

/* `labels` end with NULL. */
void pl_row_show_choices (PlRow *self, const char *const *labels, int selected);
int pl_row_get_selected (PlRow *self);

/* A refused entry keeps its text, and a refused drop-down goes back to its row. */
void pl_row_show_error (PlRow *self, const char *message);
gboolean pl_row_has_error (PlRow *self);
