/* The choices of a plate's [mesh], [time] and [initial] sections. */
#pragma once

#include "model/keywords.h"

typedef enum
{
  PL_ACCURACY_NORMAL,
  PL_ACCURACY_DRAFT,
  PL_ACCURACY_FINE,
} PlAccuracy;

typedef enum
{
  PL_SCHEME_SPECTRAL,
  PL_SCHEME_LAGRANGE,
} PlScheme;

typedef enum
{
  PL_FORM_FORCE,
  PL_FORM_VELOCITY,
} PlWeakForm;

#define PL_MAX_LAGRANGE_ORDER 2
#define PL_MAX_VELOCITY_ORDER 11

/* The mode that sets a run's automatic end and places its automatic probe. */
typedef enum
{
  PL_WATCH_FUNDAMENTAL,
  PL_WATCH_INITIAL,
} PlWatch;

typedef enum
{
  PL_VERLET,
  PL_MIDPOINT,
  PL_RK4,
  PL_EULER,
} PlIntegratorKind;

/* The unknowns that a run steps: those of the mesh, or modal coordinates. */
typedef enum
{
  PL_BASIS_AUTO,
  PL_BASIS_FULL,
  PL_BASIS_MODAL,
} PlBasisKind;

const PlKeyword *pl_basis_keyword (int basis);
const PlKeyword *pl_watch_keyword (int watch);
const PlKeyword *pl_accuracy_keyword (int accuracy);
const PlKeyword *pl_scheme_keyword (int scheme);
const PlKeyword *pl_form_keyword (int form);
const PlKeyword *pl_integrator_keyword (int integrator);
