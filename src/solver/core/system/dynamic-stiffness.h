/* The factorised dynamic stiffness K + z C + z² M of a system, at a real value z of the Laplace variable. It
 * is definite for any z above zero, even with rigid modes. It borrows the system, and is for one thread at a
 * time. */
#pragma once

#include "system/system.h"

#include <gio/gio.h>

typedef struct PlDynamicStiffness PlDynamicStiffness;

typedef enum
{
  PL_UNDAMPED,     /* K + z²M */
  PL_DAMPED,       /* K + z C + z²M */
  PL_DAMPING_ONLY, /* z C + z²M, for a C that has a part βK */
} PlStiffnessTerms;

PlDynamicStiffness *pl_dynamic_stiffness_new (const PlSystem *system, double z, PlStiffnessTerms terms,
                                              GCancellable *cancellable, GError **error);
void pl_dynamic_stiffness_free (PlDynamicStiffness *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDynamicStiffness, pl_dynamic_stiffness_free)

/* Replaces the force x by the displacement that it causes. */
gboolean pl_dynamic_stiffness_solve (PlDynamicStiffness *self, double *x, GError **error);
