/* The fields for the size of a load, and for whether it pushes down or up. Together they are its signed
 * value. */
#pragma once

#include "widgets/form.h"

/* Adds them to the form of the load `id`. */
void pl_load_value_form_add (PlForm *form, PlEditor *editor, const char *id);
