/* The form of a parameter sweep: its variable, its range and its progress. */
#pragma once

#include "state/sweep-runner.h"

#include <adwaita.h>

#define PL_TYPE_SWEEP_FORM (pl_sweep_form_get_type ())
G_DECLARE_FINAL_TYPE (PlSweepForm, pl_sweep_form, PL, SWEEP_FORM, AdwBin)

void pl_sweep_form_attach (PlSweepForm *self, PlSweepRunner *sweep_runner);
