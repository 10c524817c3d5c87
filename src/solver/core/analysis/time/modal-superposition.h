/* Time integration by modal superposition: each modal coordinate is a damped oscillator of its own, with the
 * inputs constant over a step. It is exact without damping. With it, it is an estimate, since it leaves out
 * the coupling of the modes by dampers. */
#pragma once

#include "analysis/modal/modes.h"
#include "system/ports.h"

typedef struct PlModalSuperposition PlModalSuperposition;

/* Starts from the projection of a state on `modes`. The modes and the ports must outlive the result. */
PlModalSuperposition *pl_modal_superposition_new (const PlModes *modes, const PlPorts *ports, double dt,
                                                  const double *displacement, const double *velocity);
void pl_modal_superposition_free (PlModalSuperposition *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlModalSuperposition, pl_modal_superposition_free)

void pl_modal_superposition_step (PlModalSuperposition *self, const double *u);

/* The modal coordinates q, which each step updates in place. */
const double *pl_modal_superposition_get_coordinates (const PlModalSuperposition *self);
