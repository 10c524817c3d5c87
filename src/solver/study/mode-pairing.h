/* The pairing of a plate's modes with those of a pinned plate, by the modal assurance criterion (MAC). The
 * two are stretched onto one square, so their sizes and shapes may differ. Immutable. */
#pragma once

#include "post/harmonic-field.h"

#define PL_MAX_PAIRED_MODES 100
#define PL_UNPAIRED (-1)

typedef struct
{
  PlPlateModes *modes, *pinned;
  int count, n_pinned; /* the modes of each that take part */
  int *partners;       /* for each of `count`, the index of the pinned mode, or PL_UNPAIRED */
  double *macs;        /* of each pair; a set of degenerate modes counts as one shape */
  double *cosines;     /* n_pinned × count: the inner products of the normalised shapes */
  double *norms;       /* of the pinned shapes, each scaled to a peak of 1 */
} PlModePairing;

/* Pairs the first `count` of `modes`, and at most PL_MAX_PAIRED_MODES. */
PlModePairing *pl_mode_pairing_new (const PlPlateModes *modes, int count, const PlPlateModes *pinned);

/* The same after solving the pinned plate, for as many modes as the pairs need. */
PlModePairing *pl_mode_pairing_solve (const PlPlateModes *modes, int count, const PlPlate *pinned,
                                      GCancellable *cancellable, GError **error);

PlModePairing *pl_mode_pairing_ref (const PlModePairing *self);
void pl_mode_pairing_unref (PlModePairing *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlModePairing, pl_mode_pairing_unref)

/* How many modes of the pinned plate are worth solving: more than it has, if those might hold a partner. */
int pl_mode_pairing_count_needed (const PlModePairing *self);

/* Any index may be asked for. */
int pl_mode_pairing_get_partner (const PlModePairing *self, int index);

/* The pinned mode to show beside a mode: its partner, or else the one of the same number. */
int pl_mode_pairing_get_counterpart (const PlModePairing *self, int index);

/* Whether an elastic mode has a partner, but with a MAC below 0.8: it is then a mix of several pinned modes,
 * and its change may have either sign. */
gboolean pl_mode_pairing_is_weak (const PlModePairing *self, int index);

/* f / f_pinned − 1, or NaN for a rigid mode and for one with no partner. */
double pl_mode_pairing_get_change (const PlModePairing *self, int index);

/* A new field that gives the pinned plate the shape that the other has in mode `index`, or in the
 * superposition of its first `count` `weights` if those are not NULL: the same sign, and the same mix of
 * degenerate modes. */
PlHarmonicField *pl_mode_pairing_map_field (const PlModePairing *self, int index, const double *weights,
                                            int count);
