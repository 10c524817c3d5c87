/* The response spectrum of a run: how strongly each frequency vibrates in it, from which follow the errors of
 * a basis and of a step. A pilot run gives the amplitudes of a basis's modes. Above them, the static vectors
 * tell how much of each load is left, a power law shares that out among bands, and the shock response
 * spectrum of the load's signal excites each band. Immutable. */
#pragma once

#include "analysis/time/pilot-run.h"

/* The peak of many vibrations with unrelated phases, over their root mean square. */
#define PL_CREST_FACTOR 3.0

/* Predicted errors, as fractions of the peaks. */
typedef struct
{
  double deflection, energy;
} PlRunError;

/* A mode or a band. Deflections are fractions of a probe's peak, for the worst probe, and energies of the
 * peak H. */
typedef struct
{
  double omega;
  double decay;       /* the rate at which its amplitude falls */
  double amplitude;   /* as a root mean square, if it is a band */
  double coherent;    /* the part of a band whose modes all add up, as they do under the load itself */
  double energy;      /* of its vibration */
  double kept_above;  /* the energy that the static vectors would hold for it and all higher bands */
  double work_above;  /* the work that the loads would do on those static vectors' vibration */
  PlRunError statics; /* a band's part in the response that follows the loads */
} PlSpectralLine;

typedef struct
{
  int n_modes, count; /* of its lines, which ascend; the elastic modes come first */
  PlSpectralLine *lines;
  double end;
  double deflection;            /* the largest, in metres, without the rigid motion */
  double absorber_displacement; /* the largest of any */
} PlResponseSpectrum;

/* The frequencies at which the power law bends. */
typedef struct
{
  double shear;   /* takes over from bending, and a load reaches further */
  double cut_off; /* the waves get shorter than the narrowest load */
} PlCrossovers;

PlResponseSpectrum *pl_response_spectrum_new (const PlModalBasis *basis, const PlSignalTable *const *signals,
                                              PlObservation observation, double end, PlCrossovers crossovers,
                                              GCancellable *cancellable, GError **error);
void pl_response_spectrum_free (PlResponseSpectrum *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlResponseSpectrum, pl_response_spectrum_free)
