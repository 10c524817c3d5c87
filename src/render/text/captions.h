/* Plates and moments in words. */
#pragma once

#include "scene/scene.h"

/* The two lines above a picture. */
char *pl_caption_heading (const PlScene *scene);
char *pl_caption_plate (const PlPlate *plate);

/* "Verlet": a name short enough for a legend. */
const char *pl_caption_integrator (const PlPlate *plate);

/* The name of a recorded probe in a legend, which says so if it does not move. */
char *pl_caption_probe (const PlScene *scene, int index);

/* How the picture of a run, of statics or of a steady motion relates to the true deflection. */
char *pl_caption_scale (const PlScene *scene);

/* "Bending moment Mxx", for a PlFieldKind. */
char *pl_caption_field (int quantity);

/* Two lines on the point under the pointer. A swing gives its value at the crest, which can be read. */
char *pl_caption_read_out (const PlScene *scene);

/* What sets one of the scene's runs apart from the others: its integrator, or else a key with its value. */
char *pl_caption_run (const PlScene *scene, const PlTimeHistory *history);
