/* Chooses the basis of a run: the cheapest number of modes, or fineness of mesh, that its response spectrum
 * allows. The costs are from a fixed model, so the choice is the same on any machine. */
#pragma once

#include "study/simulation/run-accuracy.h"
#include "study/simulation/run-mesh.h"

typedef struct
{
  gboolean is_modal;
  int n_modes;
  PlMeshRequest request;
  double local_size; /* of the cells under the loads, or INFINITY if they need no smaller ones */
  PlRunError error;  /* as predicted */
  double cost;       /* in seconds */
} PlBasisChoice;

/* Whether the file sets its own mesh or step, which a run then keeps as they are. */
gboolean pl_plate_has_own_mesh (const PlPlate *plate);
gboolean pl_plate_has_own_numerics (const PlPlate *plate);

/* PL_BASIS_AUTO only if both may be used. */
PlBasisKind pl_plate_get_basis (const PlPlate *plate);

/* The least basis of either kind, which the first modes and the initial one size. */
PlBasisChoice pl_basis_choice_get_least (const PlPlate *plate, const PlPlateModes *modes, gboolean is_modal);

typedef struct
{
  const PlPlate *plate;
  const PlPlateModes *modes;
  const PlTimeGrid *grid;
  const PlResponseSpectrum *spectrum;
  const PlLoadZones *loads;
  int n_ports, n_unknowns; /* of the survey */
  double max_omega;        /* of the least full basis */
  PlRunError target;
} PlBasisNeeds;

PlBasisChoice pl_basis_choose (const PlBasisNeeds *needs);

/* The seconds that a step takes, for a system of this size. */
double pl_estimate_step_cost (const PlPlate *plate, gboolean is_modal, double n_unknowns, int n_ports);
