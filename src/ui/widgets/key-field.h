/* A field that edits one key of the plate file, as a labelled entry or drop-down. The field hides while the
 * key does not apply. Invalid input is marked with its reason, and the plate stays as it was. */
#pragma once

#include "model/file/keys.h"
#include "state/editor.h"

#include <adwaita.h>

#define PL_TYPE_KEY_FIELD (pl_key_field_get_type ())
G_DECLARE_FINAL_TYPE (PlKeyField, pl_key_field, PL, KEY_FIELD, AdwBin)

/* `id` names the section, and the field's label joins `labels`. */
GtkWidget *pl_key_field_new (PlEditor *editor, const char *id, const PlKey *key, GtkSizeGroup *labels);

/* Translated. */
char *pl_key_field_get_label (const PlKey *key);
