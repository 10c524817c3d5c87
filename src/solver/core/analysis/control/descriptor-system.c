#include "analysis/control/descriptor-system.h"

#include "fem/loads.h"
#include "fem/sampler.h"
#include "fem/strain-operator.h"
#include "linalg/dense.h"
#include "system/ports.h"

/* Its matrices are lists of entries until it is finished. G gets its columns as they come. */
static PlDescriptorSystem *
begin (const PlPlate *plate, int n_velocities, int size)
{
  PlDescriptorSystem *self = g_new0 (PlDescriptorSystem, 1);

  *self = (PlDescriptorSystem){
    .plate = pl_plate_ref (plate),
    .n_velocities = n_velocities,
    .m = pl_sparse_new_entries (size, size),
    .j = pl_sparse_new_entries (size, size),
    .r = pl_sparse_new_entries (size, size),
    .b = pl_sparse_new_entries (size, plate->n_loads),
    .g = pl_sparse_new_entries (0, size),
    .c = pl_sparse_new_entries (plate->n_probes, size),
    .supports = g_array_new (FALSE, FALSE, sizeof (double)),
  };
  return self;
}

static PlDescriptorSystem *
finish (PlDescriptorSystem *self)
{
  PlSparse **matrices[] = { &self->m, &self->j, &self->r, &self->b, &self->g, &self->c };

  for (gsize i = 0; i < G_N_ELEMENTS (matrices); i++)
    {
      g_autoptr (PlSparse) entries = *matrices[i];

      *matrices[i] = pl_sparse_compress (entries);
    }

  g_autoptr (PlSparse) rows = self->g;

  self->g = pl_sparse_transpose (rows);
  return self;
}

void
pl_descriptor_system_free (PlDescriptorSystem *self)
{
  PlSparse *matrices[] = { self->m, self->j, self->r, self->b, self->g, self->c };

  for (gsize i = 0; i < G_N_ELEMENTS (matrices); i++)
    pl_sparse_free (matrices[i]);
  pl_plate_unref (self->plate);
  g_array_unref (self->supports);
  g_free (self);
}

static void
add_multiplier (PlDescriptorSystem *self, const PlDofMap *whole, int node, PlDisplacement direction)
{
  PlVec2 point = whole->mesh->nodes[node];

  pl_dof_map_add_entries (whole, self->g, (int) self->supports->len / 3, node, direction);
  g_array_append_vals (self->supports, (double[]){ point.x, point.y, direction.w == 0 }, 3);
}

/* One for each unknown of `whole` that `held` lacks. The nodes across a beam are one. */
static void
add_multipliers (PlDescriptorSystem *self, const PlDofMap *held, const PlDofMap *whole)
{
  g_autofree gboolean *seen = g_new0 (gboolean, whole->n_unknowns);

  for (int i = 0; i < held->mesh->n_nodes; i++)
    {
      const PlNodeDofs *at = &held->nodes[i];

      if (seen[whole->nodes[i].w])
        continue;
      seen[whole->nodes[i].w] = TRUE;
      if (at->w == PL_CONSTRAINED)
        add_multiplier (self, whole, i, (PlDisplacement){ .w = 1 });
      for (int k = 0; k < 2; k++)
        if (at->theta[k] == PL_CONSTRAINED && whole->nodes[i].theta[k] != PL_CONSTRAINED)
          add_multiplier (self, whole, i,
                          (PlDisplacement){ .theta = k == 0 ? at->axis : pl_vec2_perp (at->axis) });
    }
}

static void
add_column (PlSparse *entries, int first_row, int column, int n, const double *values)
{
  for (int i = 0; i < n; i++)
    pl_sparse_add (entries, first_row + i, column, values[i]);
}

/* The row of C for a probe, over the velocities of `system`. */
static double *
new_probe_row (const PlSystem *system, int probe)
{
  g_autoptr (PlSampler) sampler = pl_sampler_new (system->space, &system->plate->probes[probe].point, 1);
  double *row = pl_dense_new (system->n_velocities, 1);

  pl_sampler_add_force (sampler, 0, 1, row);
  return row;
}

/* The profiles are known to be finite. */
static void
add_forces (PlDescriptorSystem *self, const PlSystem *whole)
{
  for (int k = 0; k < whole->plate->n_loads; k++)
    {
      const PlLoad *load = &whole->plate->loads[k];
      g_autofree double *column = pl_dense_new (whole->n_velocities, 1);

      if (!pl_load_kind_get (load->type)->is_prescribed)
        pl_load_fill_column (load, whole, column, NULL);
      add_column (self->b, 0, k, whole->n_velocities, column);
    }
}

static void
add_drives (PlDescriptorSystem *self, const PlSystem *held, const PlSystem *whole, const PlPorts *ports)
{
  const PlPrescribedMotion *drives = pl_ports_get_drives (ports);
  int n = whole->n_velocities;

  for (int k = 0; k < whole->plate->n_loads; k++)
    {
      if (!pl_load_kind_get (whole->plate->loads[k].type)->is_prescribed)
        continue;

      g_autofree double *drag =
          pl_dof_map_transfer (held->space, pl_ports_get_column (ports, k), whole->space);

      g_autofree double *rate =
          g_memdup2 (PL_COLUMN (drives->rates, whole->n_stresses, k), sizeof (double) * whole->n_stresses);

      if (whole->stress_mass != NULL)
        pl_spd_matrix_apply_root (whole->stress_mass, PL_ROOT_TRANSPOSED, rate);
      add_column (self->b, 0, k, n, drag);
      add_column (self->b, n, k, whole->n_stresses, rate);
    }
}

static void
add_probes (PlDescriptorSystem *self, const PlSystem *whole)
{
  for (int probe = 0; probe < whole->plate->n_probes; probe++)
    {
      g_autofree double *row = new_probe_row (whole, probe);

      for (int i = 0; i < whole->n_velocities; i++)
        pl_sparse_add (self->c, probe, i, row[i]);
    }
}

PlDescriptorSystem *
pl_descriptor_system_new (const PlPlateModes *modes, GError **error)
{
  const PlSystem *held = pl_plate_modes_get_system (modes);
  g_autoptr (PlPorts) ports = pl_ports_new (held, pl_plate_modes_get_period (modes), error);

  if (ports == NULL)
    return NULL;

  const PlPrescribedMotion *drives = pl_ports_get_drives (ports);
  g_autoptr (PlSystem) whole = drives != NULL ? pl_system_ref (drives->whole)
                                              : pl_system_new_unconstrained (held->plate, held->space->mesh);
  int n = whole->n_velocities;
  PlDescriptorSystem *self = begin (held->plate, n, n + whole->n_stresses);

  /* As the mean of it and its transpose, it is symmetric to the last bit. */
  g_autoptr (PlSparse) mirrored = pl_sparse_transpose (pl_spd_matrix_get_matrix (whole->mass));

  pl_sparse_add_block (self->m, 0, 0, 0.5, pl_spd_matrix_get_matrix (whole->mass));
  pl_sparse_add_block (self->m, 0, 0, 0.5, mirrored);
  if (whole->stress_mass != NULL)
    pl_sparse_add_block (self->m, n, n, 1, pl_spd_matrix_get_matrix (whole->stress_mass));
  for (int i = n; i < n + whole->n_stresses && whole->stress_mass == NULL; i++)
    pl_sparse_add (self->m, i, i, 1);

  pl_sparse_add_block (self->r, 0, 0, held->plate->viscous / 2, pl_spd_matrix_get_matrix (whole->mass));
  pl_sparse_add_block (self->r, 0, 0, held->plate->viscous / 2, mirrored);
  for (int i = 0; i < n; i++)
    pl_sparse_add (self->r, i, i, whole->dampers[i]);

  pl_sparse_add_block (self->j, 0, n, -1, whole->gradient_transposed);
  pl_sparse_add_block (self->j, n, 0, 1, whole->d);
  add_multipliers (self, held->space, whole->space);
  add_forces (self, whole);
  add_drives (self, held, whole, ports);
  add_probes (self, whole);
  return finish (self);
}

static void
add_modal_damping (PlDescriptorSystem *self, const PlPlateModes *modes, int count)
{
  const PlSystem *system = pl_plate_modes_get_system (modes);

  for (int k = 0; k < count && pl_plate_is_damped (system->plate); k++)
    {
      g_autofree double *drag = pl_dense_new (system->n_velocities, 1);

      pl_system_apply_damping (system, 1, pl_plate_modes_get_shape (modes, k), drag);
      for (int j = 0; j <= k; j++)
        {
          double entry = pl_vector_dot (system->n_velocities, pl_plate_modes_get_shape (modes, j), drag);

          pl_sparse_add (self->r, j, k, entry);
          pl_sparse_add (self->r, k, j, j < k ? entry : 0);
        }
    }
}

/* Mode k has the velocity φ and, unless it is rigid, the stress D φ / ω. */
PlDescriptorSystem *
pl_descriptor_system_new_reduced (const PlPlateModes *modes, int count, GError **error)
{
  const PlSystem *system = pl_plate_modes_get_system (modes);
  const PlPlate *plate = system->plate;
  g_autoptr (PlPorts) ports = pl_ports_new (system, pl_plate_modes_get_period (modes), error);
  int n = system->n_velocities, n_rigid = MIN (system->n_rigid, count), size = 2 * count - n_rigid;

  if (ports == NULL)
    return NULL;

  const PlPrescribedMotion *drives = pl_ports_get_drives (ports);
  PlDescriptorSystem *self = begin (plate, count, size);

  for (int i = 0; i < size; i++)
    pl_sparse_add (self->m, i, i, 1);
  add_modal_damping (self, modes, count);
  for (int k = 0; k < count; k++)
    {
      const double *shape = pl_plate_modes_get_shape (modes, k);
      double omega = pl_plate_modes_get_omega (modes, k);
      g_autofree double *stress = pl_dense_new (system->n_stresses, 1);

      for (int load = 0; load < plate->n_loads; load++)
        pl_sparse_add (self->b, k, load, pl_vector_dot (n, shape, pl_ports_get_column (ports, load)));
      for (int probe = 0; probe < plate->n_probes; probe++)
        pl_sparse_add (self->c, probe, k,
                       pl_sample_deflection (system->space, shape, plate->probes[probe].point));
      if (k < n_rigid)
        continue;

      pl_sparse_add (self->j, k, count + k - n_rigid, -omega);
      pl_sparse_add (self->j, count + k - n_rigid, k, omega);
      pl_system_apply_gradient (system, 1 / omega, shape, stress);
      for (int load = 0; load < plate->n_loads && drives != NULL; load++)
        pl_sparse_add (
            self->b, count + k - n_rigid, load,
            pl_vector_dot (system->n_stresses, stress, PL_COLUMN (drives->rates, system->n_stresses, load)));
    }
  return finish (self);
}
