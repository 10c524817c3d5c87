#include "analysis/control/descriptor-system.h"

#include "linalg/dense.h"

PlDescriptorSystem *
pl_descriptor_system_new_empty (int n_velocities, int n_stresses, int n_ports, int n_constraints,
                                int n_outputs)
{
  PlDescriptorSystem *self = g_new0 (PlDescriptorSystem, 1);
  int size = n_velocities + n_stresses;

  *self = (PlDescriptorSystem){
    .n_velocities = n_velocities,
    .m = pl_sparse_new_entries (size, size),
    .j = pl_sparse_new_entries (size, size),
    .r = pl_sparse_new_entries (size, size),
    .b = pl_sparse_new_entries (size, n_ports),
    .g = pl_sparse_new_entries (size, n_constraints),
    .c = pl_sparse_new_entries (n_outputs, size),
  };
  return self;
}

void
pl_descriptor_system_compress (PlDescriptorSystem *self)
{
  PlSparse **matrices[] = { &self->m, &self->j, &self->r, &self->b, &self->g, &self->c };

  for (gsize i = 0; i < G_N_ELEMENTS (matrices); i++)
    {
      g_autoptr (PlSparse) entries = *matrices[i];

      *matrices[i] = pl_sparse_compress (entries);
    }
}

void
pl_descriptor_system_free (PlDescriptorSystem *self)
{
  PlSparse *matrices[] = { self->m, self->j, self->r, self->b, self->g, self->c };

  for (gsize i = 0; i < G_N_ELEMENTS (matrices); i++)
    pl_sparse_free (matrices[i]);
  g_free (self);
}

static void
add_low_rank (PlSparse *entries, int n, const PlLowRank *term, double factor)
{
  for (int k = 0; k < term->rank; k++)
    {
      const double *column = PL_COLUMN (term->columns, n, k);

      for (int j = 0; j < n; j++)
        for (int i = 0; i < n && column[j] != 0; i++)
          pl_sparse_add (entries, i, j, factor * term->weights[k] * (column[i] * column[j]));
    }
}

/* The mean of the mass matrix and its transpose is symmetric to the last bit. */
static void
add_mass_and_damping (PlDescriptorSystem *self, const PlSystem *system)
{
  const PlSparse *mass = pl_spd_matrix_get_matrix (system->mass);
  g_autoptr (PlSparse) transposed = pl_sparse_transpose (mass);
  int n = system->n_velocities;

  pl_sparse_add_block (self->m, 0, 0, 0.5, mass);
  pl_sparse_add_block (self->m, 0, 0, 0.5, transposed);
  add_low_rank (self->m, n, pl_spd_matrix_get_low_rank (system->mass), 1);
  add_low_rank (self->r, n, pl_spd_matrix_get_low_rank (system->mass), system->viscous);
  if (system->stress_mass != NULL)
    pl_sparse_add_block (self->m, n, n, 1, pl_spd_matrix_get_matrix (system->stress_mass));
  for (int i = n; i < n + system->n_stresses && system->stress_mass == NULL; i++)
    pl_sparse_add (self->m, i, i, 1);

  pl_sparse_add_block (self->r, 0, 0, system->viscous / 2, mass);
  pl_sparse_add_block (self->r, 0, 0, system->viscous / 2, transposed);
  for (int i = 0; i < n; i++)
    pl_sparse_add (self->r, i, i, system->dampers[i]);
  if (system->beta == 0)
    return;

  g_autoptr (PlSparse) stiffness = pl_sparse_multiply (system->gradient_transposed, system->gradient);

  pl_sparse_add_block (self->r, 0, 0, system->beta, stiffness);
}

static void
add_column (PlSparse *entries, int first_row, int column, int n, const double *values)
{
  for (int i = 0; i < n; i++)
    pl_sparse_add (entries, first_row + i, column, values[i]);
}

static void
add_velocity_port (PlDescriptorSystem *self, const PlPorts *ports, int port)
{
  const PlSystem *system = ports->constraints->unconstrained;
  g_autofree double *force = pl_dense_new (system->n_velocities, 1);
  g_autofree double *b =
      g_memdup2 (pl_ports_get_stress_column (ports, port), sizeof (double) * system->n_stresses);

  pl_constraints_expand (ports->constraints, 1, pl_ports_get_column (ports, port), force);
  if (system->stress_mass != NULL)
    pl_spd_matrix_apply_root (system->stress_mass, PL_ROOT_TRANSPOSED, b);
  add_column (self->b, 0, port, system->n_velocities, force);
  add_column (self->b, system->n_velocities, port, system->n_stresses, b);
}

gboolean
pl_descriptor_system_is_sparse (const PlSystem *system)
{
  return system->damping_ratio == 0 && system->coupling.rank == 0
         && (system->beta == 0 || system->stress_mass == NULL);
}

PlDescriptorSystem *
pl_descriptor_system_new (const PlPorts *ports, const PlSparse *outputs)
{
  const PlSystem *system = ports->constraints->unconstrained;
  int n = system->n_velocities;
  g_autoptr (PlSparse) c = pl_sparse_transpose (outputs);
  PlDescriptorSystem *self = pl_descriptor_system_new_empty (
      n, system->n_stresses, ports->count, pl_sparse_get_arrays (ports->constraints->g).n_columns,
      pl_sparse_get_arrays (c).n_rows);

  add_mass_and_damping (self, system);
  pl_sparse_add_block (self->j, 0, n, -1, system->gradient_transposed);
  pl_sparse_add_block (self->j, n, 0, 1, system->gradient);
  pl_sparse_add_block (self->g, 0, 0, 1, ports->constraints->g);
  pl_sparse_add_block (self->c, 0, 0, 1, c);
  for (int k = 0; k < ports->count; k++)
    if (ports->kinds[k] == PL_PORT_VELOCITY)
      add_velocity_port (self, ports, k);
    else
      add_column (self->b, 0, k, n, PL_COLUMN (ports->unconstrained_columns, n, k));
  pl_descriptor_system_compress (self);
  return self;
}
