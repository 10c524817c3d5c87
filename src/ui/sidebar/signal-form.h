/* The form for the signal of one load: a step, a pulse, a sine or a sweep with its parameters, or any
 * formula. */
#pragma once

#include "state/editor.h"

#include <adwaita.h>

#define PL_TYPE_SIGNAL_FORM (pl_signal_form_get_type ())
G_DECLARE_FINAL_TYPE (PlSignalForm, pl_signal_form, PL, SIGNAL_FORM, AdwBin)

GtkWidget *pl_signal_form_new (PlEditor *editor, const char *id);
