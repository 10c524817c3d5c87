/* What there is to say of each mode beyond its frequency. Immutable, so threads may share it. */
#pragma once

#include "post/mode-labels.h"
#include "post/plate-modes.h"

typedef enum
{
  PL_FACTS_DETAILS = 1 << 0, /* all but the error, for a second solve */
  PL_FACTS_ERRORS = 1 << 1,  /* the error, for a longer one */
} PlFactsWanted;

/* A rigid mode has zeros. */
typedef struct
{
  int multiplicity;
  PlPattern pattern;
  double shear_share;  /* of the strain energy */
  double rotary_share; /* of the kinetic energy */
  double thin_omega;   /* of the mode of the same shape in thin-plate theory; NaN if it has none */
  double error;        /* an estimate of the frequency's, relative to it */
} PlFact;

typedef struct
{
  PlModes *modes;
  int count;
  PlFactsWanted wanted;
  PlFact *rows;
} PlFacts;

PlFacts *pl_facts_new (const PlModes *modes, int count, PlFactsWanted wanted, GCancellable *cancellable,
                       GError **error);
PlFacts *pl_facts_ref (const PlFacts *self);
void pl_facts_unref (PlFacts *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlFacts, pl_facts_unref)

/* By how much thin-plate theory is too high, as a share of the true frequency. */
double pl_facts_get_thin_excess (const PlFacts *self, int index);
