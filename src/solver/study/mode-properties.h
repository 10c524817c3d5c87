/* The properties of each mode: its label, its energy fractions, its thin-plate frequency and its error
 * estimate. Immutable, so threads may share it. */
#pragma once

#include "post/mode-labels.h"
#include "post/plate-modes.h"

typedef enum
{
  PL_PROPERTIES_DETAILS = 1 << 0, /* all but the error; costs a second solve */
  PL_PROPERTIES_ERRORS = 1 << 1,  /* the error; costs a longer solve */
} PlModePropertyFlags;

/* A rigid mode has zeros. */
typedef struct
{
  int multiplicity;
  PlModeLabel label;
  double shear_fraction;  /* of the strain energy */
  double rotary_fraction; /* of the kinetic energy */
  double thin_omega;      /* of the mode of the same shape in thin-plate theory; NaN if it has none */
  double error;           /* the estimated relative error of the frequency */
} PlModePropertyRow;

typedef struct
{
  PlPlateModes *modes;
  int count;
  PlModePropertyFlags wanted;
  PlModePropertyRow *rows;
} PlModeProperties;

PlModeProperties *pl_mode_properties_new (const PlPlateModes *modes, int count, PlModePropertyFlags wanted,
                                          GCancellable *cancellable, GError **error);
PlModeProperties *pl_mode_properties_ref (const PlModeProperties *self);
void pl_mode_properties_unref (PlModeProperties *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlModeProperties, pl_mode_properties_unref)

/* By how much thin-plate theory is too high, as a fraction of the true frequency. */
double pl_mode_properties_get_thin_excess (const PlModeProperties *self, int index);
