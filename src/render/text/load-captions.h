/* Captions of loads: their types, sizes, directions and places as text. */
#pragma once

#include "model/plate.h"

/* "5 kPa ↓": the magnitude, with an arrow in place of the sign if the load has a direction. */
char *pl_caption_load_value (const PlPlate *plate, const PlLoad *load);

/* One line on the loads that bend a plate at rest. Of many it names the first few, and counts the rest. */
char *pl_caption_loads (const PlPlate *plate);

/* "Pressure “crowd”", for the section `id`; NULL if that is no load, damper or probe of the plate. */
char *pl_caption_attachment (const PlPlate *plate, const char *id);
