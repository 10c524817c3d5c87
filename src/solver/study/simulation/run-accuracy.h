/* Predicts the errors that a mesh and a step cause in a run, from its response spectrum. */
#pragma once

#include "analysis/time/spectral-errors.h"
#include "model/plate.h"
#include "study/simulation/time-history.h"

/* How finely a run is discretised. */
typedef struct
{
  double omega;        /* the highest that its basis carries */
  double static_omega; /* the same for the static response of its mesh */

  int order; /* of the mesh */
  double cell_size;
  gboolean has_layers;

  double step;          /* 0 leaves its error out */
  gboolean has_impulse; /* a pulse is shorter than the step, which so shifts it in time */

  double damped_omega; /* the damping ratio falls off above it; 0 if it does not */
  double own_omega;    /* below it, the errors are those that the file asked for, and do not count */
} PlResolution;

/* The resolution of a mesh that is stepped, with no step yet. */
PlResolution pl_resolution_of_cells (const PlPlate *plate, int order, double cell_size);

/* The static_omega of cells of this order and size under the loads, and the size that the target asks for. */
double pl_get_static_omega (const PlPlate *plate, int order, double local_size);
double pl_find_local_size (const PlPlate *plate, int order, const PlResponseSpectrum *spectrum,
                           PlRunError target);

/* `limit` is nullable. */
PlRunError pl_resolution_predict_error (const PlResolution *self, const PlPlate *plate,
                                        const PlResponseSpectrum *spectrum, PlRunLimit *limit);

/* The part of the cells' size alone, in the deflection. */
double pl_resolution_predict_dispersion_error (const PlResolution *self, const PlPlate *plate,
                                               const PlResponseSpectrum *spectrum);

/* The part of the step alone. That of the energy is the ripple of Verlet, or the growth of Euler. */
PlRunError pl_resolution_predict_step_error (const PlResolution *self, const PlPlate *plate,
                                             const PlResponseSpectrum *spectrum);

/* The errors that a run of the plate aims at, and those above which it is not to be trusted. */
PlRunError pl_plate_get_target_error (const PlPlate *plate);
double pl_plate_get_max_error (const PlPlate *plate);
