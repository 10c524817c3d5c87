#include "model/solver-options.h"

#include <glib/gi18n.h>

static const PlKeyword accuracies[] = {
  [PL_ACCURACY_NORMAL] = { "normal", N_ ("Normal") },
  [PL_ACCURACY_DRAFT] = { "draft", N_ ("Draft") },
  [PL_ACCURACY_FINE] = { "fine", N_ ("Fine") },
};

static const PlKeyword watches[] = {
  [PL_WATCH_FUNDAMENTAL] = { "fundamental", N_ ("The fundamental") },
  [PL_WATCH_INITIAL] = { "this-mode", N_ ("This mode") },
};

static const PlKeyword schemes[] = {
  [PL_SCHEME_SPECTRAL] = { "spectral", N_ ("Spectral") },
  [PL_SCHEME_LAGRANGE] = { "lagrange", N_ ("Lagrange (the paper’s)") },
};
static const PlKeyword forms[] = {
  [PL_FORM_FORCE] = { "force", N_ ("Force") },
  [PL_FORM_VELOCITY] = { "velocity", N_ ("Velocity") },
};
static const PlKeyword integrators[] = {
  [PL_VERLET] = { "verlet", N_ ("Störmer–Verlet") },
  [PL_MIDPOINT] = { "midpoint", N_ ("Implicit midpoint") },
  [PL_RK4] = { "rk4", N_ ("Runge–Kutta 4") },
  [PL_EULER] = { "euler", N_ ("Explicit Euler") },
};

static const PlKeyword bases[] = {
  [PL_BASIS_AUTO] = { "auto", N_ ("Automatic") },
  [PL_BASIS_FULL] = { "full", N_ ("The whole mesh") },
  [PL_BASIS_MODAL] = { "modal", N_ ("Modes") },
};

const PlKeyword *
pl_basis_keyword (int basis)
{
  return PL_KEYWORD_AT (bases, basis);
}

const PlKeyword *
pl_watch_keyword (int watch)
{
  return PL_KEYWORD_AT (watches, watch);
}

const PlKeyword *
pl_accuracy_keyword (int accuracy)
{
  return PL_KEYWORD_AT (accuracies, accuracy);
}

const PlKeyword *
pl_scheme_keyword (int scheme)
{
  return PL_KEYWORD_AT (schemes, scheme);
}

const PlKeyword *
pl_form_keyword (int form)
{
  return PL_KEYWORD_AT (forms, form);
}

const PlKeyword *
pl_integrator_keyword (int integrator)
{
  return PL_KEYWORD_AT (integrators, integrator);
}
