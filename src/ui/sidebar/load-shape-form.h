/* The fields that say where a force on the face acts: its shape, and the sizes of a rectangle, the ends of a
 * line or the data of a path. */
#pragma once

#include "state/editor.h"
#include "widgets/form.h"

/* Adds them to the form of the load `id`. They show only while they apply. */
void pl_load_shape_form_add (PlForm *form, PlEditor *editor, const char *id);
