/* What a sweep varies and over what range, and how far it has come. */
#pragma once

#include "state/sweep-runner.h"

#include <adwaita.h>

#define PL_TYPE_SWEEP_FORM (pl_sweep_form_get_type ())
G_DECLARE_FINAL_TYPE (PlSweepForm, pl_sweep_form, PL, SWEEP_FORM, AdwBin)

void pl_sweep_form_attach (PlSweepForm *self, PlSweepRunner *sweep_runner);
