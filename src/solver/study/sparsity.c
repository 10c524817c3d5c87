#include "study/sparsity.h"

#include "study/state-space.h"

#define MAX_LOOP_ENTRIES 2e6

static int
to_pixel (const PlSparsity *self, int index)
{
  return (int) ((gint64) index * self->n_pixels / self->size);
}

static void
add_entries (const PlSparsity *self, const PlSparse *matrix, PlPattern *pattern)
{
  PlCscArrays arrays = pl_sparse_get_arrays (matrix);

  for (int j = 0; j < arrays.n_columns; j++)
    for (int k = arrays.starts[j]; k < arrays.starts[j + 1]; k++)
      if (arrays.values[k] != 0)
        {
          pattern->pixels[to_pixel (self, arrays.rows[k])][to_pixel (self, j)] = TRUE;
          pattern->n_entries++;
        }
}

static void
fill_velocities (const PlSparsity *self, PlPattern *pattern)
{
  pattern->is_dense = TRUE;
  for (int i = 0; i <= to_pixel (self, self->n_velocities - 1); i++)
    for (int j = 0; j <= to_pixel (self, self->n_velocities - 1); j++)
      pattern->pixels[i][j] = TRUE;
}

PlSparsity *
pl_sparsity_new (const PlPlateModes *modes, int count, GError **error)
{
  g_autoptr (PlStateSpace) model = pl_state_space_new_open (modes, count, error);

  if (model == NULL)
    return NULL;

  PlDescriptorSystem *matrices = model->matrices;
  gboolean is_sparse =
      pl_descriptor_system_close_loops (matrices, MAX_LOOP_ENTRIES)
      && (count > 0 || pl_descriptor_system_is_sparse (pl_plate_modes_get_discretisation (modes)->system));
  PlSparsity *self = g_new0 (PlSparsity, 1);

  self->size = matrices->size;
  self->n_velocities = matrices->n_velocities;
  self->n_pixels = MIN (self->size, PL_MAX_PATTERN_SIZE);
  add_entries (self, matrices->m, &self->patterns[0]);
  add_entries (self, matrices->j, &self->patterns[1]);
  add_entries (self, matrices->r, &self->patterns[2]);
  if (!is_sparse)
    fill_velocities (self, &self->patterns[2]);
  return self;
}
