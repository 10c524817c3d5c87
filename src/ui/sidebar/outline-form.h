/* The fields that stand for the sizes of an outline: what it starts from, its width and its height. */
#pragma once

#include "widgets/form.h"

/* They are hidden for any other shape. */
void pl_outline_form_add (PlForm *form, PlEditor *editor);
