/* The mixer: a slider for the weight of each mode in the superposition. */
#pragma once

#include "state/workspace.h"

#include <adwaita.h>

#define PL_TYPE_MIXER (pl_mixer_get_type ())
G_DECLARE_FINAL_TYPE (PlMixer, pl_mixer, PL, MIXER, AdwBin)

void pl_mixer_attach (PlMixer *self, PlWorkspace *workspace);
