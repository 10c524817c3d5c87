/* A plate's finite element model: its system, and the mesh and the spaces that tell what the system's vectors
 * mean on the plate. Immutable, so threads may share it. */
#pragma once

#include "fem/assembly.h"
#include "fem/lumped-elements.h"
#include "mesh/mesher.h"
#include "system/ports.h"

typedef struct
{
  PlPlate *plate;
  PlMesh *mesh;
  PlDofMap *dofs;     /* of the system's velocities */
  PlDofMap *all_dofs; /* of the unconstrained ones */
  PlStressSpace *stresses;
  PlNodalWeight *weights;
  PlLumpedElements *elements;
  PlController *controllers;       /* of the plate's devices, as they are tuned on this mesh */
  PlSystem *system;                /* with the absorbers */
  PlConstraints *weak_constraints; /* NULL in the force form */
} PlDiscretisation;

/* Assembles by the Lagrange scheme on triangles, and else by the spectral one in the plate's weak form. */
PlDiscretisation *pl_discretisation_new_without_absorbers (const PlPlate *plate, const PlMesh *mesh);

/* Completes a new one, once its controllers are tuned. `spots` has a column for each absorber. */
void pl_discretisation_join_absorbers (PlDiscretisation *self, const double *spots);

PlDiscretisation *pl_discretisation_ref (const PlDiscretisation *self);
void pl_discretisation_unref (PlDiscretisation *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlDiscretisation, pl_discretisation_unref)

/* This assembles the system a second time, without its supports. */
PlConstraints *pl_discretisation_assemble_constraints (const PlDiscretisation *self);

/* The numbering of the total motion of `ports`, which are the plate's own. */
const PlDofMap *pl_discretisation_get_total_dofs (const PlDiscretisation *self, const PlPorts *ports);

/* The velocities and the stresses, before the supports constrain any. */
int pl_discretisation_count_unknowns (const PlDiscretisation *self);
