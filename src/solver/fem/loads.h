/* The loads of a plate as consistent nodal loads, and as the ports of its system. */
#pragma once

#include "fem/discretisation.h"

/* Assembles one load at any time. It borrows the load, and is for one thread. */
typedef struct PlLoadAssembler PlLoadAssembler;

PlLoadAssembler *pl_load_assembler_new (const PlLoad *load, const PlDiscretisation *discretisation,
                                        const PlDofMap *dofs, GError **error);
void pl_load_assembler_free (PlLoadAssembler *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlLoadAssembler, pl_load_assembler_free)

/* Adds the force of the load for a signal of 1 to `column`, which is numbered by its `dofs`. For a prescribed
 * velocity, sets that of its edge instead. Fails if its profile is not finite. */
gboolean pl_load_assembler_add (PlLoadAssembler *self, double time, double period, double *column,
                                GError **error);

/* The relative error that its integrals aim at, in place of 1e-7. */
void pl_load_assembler_set_target (PlLoadAssembler *self, double target);

/* Whether every integral so far met its tolerance within the bound on the work. */
gboolean pl_load_assembler_is_accurate (const PlLoadAssembler *self);

PlPortKind pl_load_get_port_kind (const PlLoad *load);

/* A port for each load, with its profile at t = 0. They have their constraints if a support moves, or if
 * these are asked for. */
PlPorts *pl_assemble_ports (const PlDiscretisation *discretisation, gboolean with_constraints, double period,
                            GError **error);

/* Assembles a load once, with its profile at t = 0 and a rough `period`. */
gboolean pl_load_assemble (const PlLoad *load, const PlDiscretisation *discretisation, const PlDofMap *dofs,
                           double *column, GError **error);
