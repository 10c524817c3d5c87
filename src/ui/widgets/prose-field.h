/* A labelled field for a few sentences, which wrap. "entered" is emitted on Return, and when the focus leaves
 * a text that has changed. */
#pragma once

#include <adwaita.h>

#define PL_TYPE_PROSE_FIELD (pl_prose_field_get_type ())
G_DECLARE_FINAL_TYPE (PlProseField, pl_prose_field, PL, PROSE_FIELD, GtkBox)

PlProseField *pl_prose_field_new (const char *label);

/* What the user is typing is kept unless `text` has changed. NULL clears both. */
void pl_prose_field_show (PlProseField *self, const char *text);
char *pl_prose_field_get_text (PlProseField *self);

/* The field keeps the text that was refused. */
void pl_prose_field_show_error (PlProseField *self, const char *message);
