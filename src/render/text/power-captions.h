/* The power balance of a run's snapshot as named terms. They are rounded alike, so that they add up as shown.
 */
#pragma once

#include "scene/scene.h"

typedef struct
{
  const char *name; /* borrowed from the plate, or static */
  double power;
  gboolean strains; /* it goes into the strain energy, and not the kinetic one */
} PlPowerTerm;

typedef struct
{
  GArray *inputs, *losses;     /* of PlPowerTerm */
  double exchange;             /* from the kinetic to the strain energy */
  double error;                /* the integrator's */
  double energies[2];          /* those two */
  double scale, recent_energy; /* that the run's powers and energies are measured against */
} PlPowerTable;

/* NULL unless the scene has a power balance. The terms past `max_terms` on either side are summed. */
PlPowerTable *pl_power_table_new (const PlScene *scene, int max_terms);
void pl_power_table_free (PlPowerTable *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPowerTable, pl_power_table_free)

char *pl_power_table_format (const PlPowerTable *self, double power);
char *pl_power_table_format_energy (const PlPowerTable *self, double energy);

/* "dH/dt = yᵀu − losses = 3.0 W − 1.0 W = 2.0 W" */
char *pl_power_table_describe_sum (const PlPowerTable *self);
