/* The response spectrum of a run: how strongly each frequency vibrates in it, from which follow the errors of
 * a basis and of a step. A pilot run gives the amplitudes of a basis's modes. Above them, the static vectors
 * tell how much of each load is left, a power law shares that out among bands, and the shock response
 * spectrum of the load's signal excites each band. Immutable. */
#pragma once

#include "analysis/time/pilot-run.h"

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
  PlRunError statics; /* a band's part in the static response to the largest loads */
} PlSpectralLine;

typedef struct
{
  int n_modes, count; /* of its lines, which ascend; the elastic modes come first */
  PlSpectralLine *lines;
  double end;
  double deflection; /* the largest, in metres, without the rigid motion */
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

/* The errors of a modal basis whose modes end at `omega`, which is not below the spectrum's own. */
PlRunError pl_response_spectrum_get_truncation_error (const PlResponseSpectrum *self, double omega);

/* The errors of a mesh that has no static response above `omega`. */
PlRunError pl_response_spectrum_get_static_error (const PlResponseSpectrum *self, double omega);

/* An error of a line at the frequency ω, which lasts for `time`. */
typedef double (*PlLineError) (gconstpointer data, double omega, double time);

/* The error of the deflection, if the lines up to `omega` are each off by that many radians. */
double pl_response_spectrum_get_phase_error (const PlResponseSpectrum *self, double omega,
                                             PlLineError get_error, gconstpointer data);

/* The error of the energy, if each line's is off by that fraction. The bands above `omega` count as static
 * vectors at twice that frequency. */
double pl_response_spectrum_get_energy_error (const PlResponseSpectrum *self, double omega,
                                              PlLineError get_error, gconstpointer data);
