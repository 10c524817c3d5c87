/* The matrices and spaces that a finite element scheme assembles from a mesh. */
#pragma once

#include "fem/dof-map.h"
#include "fem/stress-space.h"
#include "system/system.h"

/* The integrals of a node's shape function: alone, times ρh, and times ρh³/12. */
typedef struct
{
  double area, mass, rotary_inertia;
} PlNodalWeight;

/* The caller of a scheme owns every member but `dofs`. */
typedef struct
{
  const PlDofMap *dofs;
  PlStressSpace *stresses;
  PlNodalWeight *weights;

  /* As in PlSystem and PlConstraints. All but `mass` and `gradient` are optional. */
  PlSpdMatrix *mass, *stress_mass;
  PlSparse *gradient, *trace, *cliques;
  PlStiffnessOperator stiffness;
} PlAssembly;

/* An assembly with no matrix yet. Takes ownership of `stresses`. */
PlAssembly pl_assembly_begin (const PlDofMap *dofs, PlStressSpace *stresses);

/* An empty list of entries in the shape of D. */
PlSparse *pl_assembly_new_gradient_entries (const PlAssembly *self);

/* Adds a part `area` of a cell to the weights of one of its nodes. */
void pl_assembly_add_area (PlAssembly *self, int cell, int node, double area);

/* Makes the diagonal M of the weights, as quadrature at the nodes gives it. */
void pl_assembly_lump_mass (PlAssembly *self);
