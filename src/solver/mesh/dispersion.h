/* The wave numbers that a mesh has to resolve, from Mindlin's dispersion relation and Weyl's law. */
#pragma once

#include "model/plate.h"

/* The wave number of bending waves at the angular frequency `omega`. No other wave is shorter. */
double pl_wave_number_at_frequency (const PlPlate *plate, double omega);

/* The inverse of that. */
double pl_frequency_at_wave_number (const PlPlate *plate, double wave_number);

/* A rough wave number for mode `count`, before anything is solved. */
double pl_wave_number_at_mode (const PlPlate *plate, int count);

/* An angular frequency of the order of the lowest. */
double pl_typical_omega (const PlPlate *plate);
