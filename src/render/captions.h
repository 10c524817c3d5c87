/* Plates, modes and moments in words. */
#pragma once

#include "scene.h"

/* "1 120.4 Hz", "≈ 1 120 Hz" for a preview, or "0 Hz". */
char *pl_caption_frequency (const PlModes *modes, int index, gboolean rough);

/* "Mode 4", or "Rigid 1". */
char *pl_caption_mode (const PlModes *modes, int index);

/* The two lines above a picture. */
char *pl_caption_heading (const PlScene *scene);
char *pl_caption_plate (const PlPlate *plate);

/* "Verlet": a name short enough for a legend. */
const char *pl_caption_integrator (const PlPlate *plate);

/* The name of a recorded probe in a legend, which says so if it does not move. */
char *pl_caption_probe (const PlScene *scene, int index);

/* How the picture of a run, of statics or of a steady motion relates to the true deflection. */
char *pl_caption_scale (const PlScene *scene);

/* A mode's frequency as the paper's tables give it. */
char *pl_caption_omega_hat (const PlScene *scene);

/* What sets one of the scene's runs apart from the others: its integrator, or else a key with its value. */
char *pl_caption_run (const PlScene *scene, const PlHistory *history);
