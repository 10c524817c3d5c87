/* A column of fields, with their labels lined up. */
#pragma once

#include "editor.h"

#include <gtk/gtk.h>

#define PL_TYPE_FORM (pl_form_get_type ())
G_DECLARE_FINAL_TYPE (PlForm, pl_form, PL, FORM, GtkBox)

/* Adds a field for each key of the section `id` that is not among the NULL-terminated names to `skip`.
 * A key with a single choice needs none. */
void pl_form_add_section (PlForm *self, PlEditor *editor, const char *id, const char *const *skip);
void pl_form_add_key (PlForm *self, PlEditor *editor, const char *id, const char *name);
void pl_form_add_heading (PlForm *self, const char *text);
void pl_form_clear (PlForm *self);
