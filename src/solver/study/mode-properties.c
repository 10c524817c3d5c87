#include "study/mode-properties.h"

#include "linalg/dense.h"
#include "model/regions.h"
#include "study/modal-study.h"

#include <float.h>

/* Thickness reorders the modes, so extra thin-plate modes are solved: this many, plus this fraction of the
 * count. */
#define EXTRA_MODES 4
#define EXTRA_FRACTION 0.4

/* The modal assurance criterion (MAC) of the deflections that a matching thin-plate mode must exceed. */
#define MIN_MAC 0.5

/* The thin cells along a free or a soft edge cost digits, by about this times (L / h)⁴. Two solves that are
 * both affected may agree by chance, so no estimate is lower. */
#define ROUND_OFF 2e-23

static void
fill_row (PlModePropertyRow *row, const PlPlateModes *modes, int index)
{
  const PlSystem *system = pl_plate_modes_get_discretisation (modes)->system;
  const double *shape = pl_plate_modes_get_shape (modes, index);
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);

  pl_system_apply_gradient (system, 1, shape, s);

  PlEnergies energies = pl_system_get_energies (system, shape, s);

  row->shear_fraction = energies.shear / (energies.shear + energies.bending);
  row->rotary_fraction = energies.rotation / (energies.rotation + energies.translation);
  row->label =
      pl_mode_label_find (pl_plate_modes_get_snapshot (modes, index), pl_plate_modes_get_plate (modes));
  for (int k = 0; k < pl_plate_modes_get_count (modes); k++)
    row->multiplicity += pl_plate_modes_are_degenerate (modes, index, k);

  /* A coarse mesh may split a pair that the plate's own symmetry joins. */
  if (row->label.kind == PL_MODE_LABEL_ROUND && row->label.counts[0] > 0
      && pl_plate_is_axisymmetric (pl_plate_modes_get_plate (modes)))
    row->multiplicity = MAX (row->multiplicity, 2);
}

/* The deflections of the first modes as unit columns, weighted so that their products are integrals. */
static double *
list_deflections (const PlPlateModes *modes, int count)
{
  const PlMesh *grid = pl_plate_modes_get_snapshot (modes, 0)->grid;
  double *columns = pl_dense_new (grid->n_cells, count);

  for (int k = 0; k < count; k++)
    {
      double *column = PL_COLUMN (columns, grid->n_cells, k);

      for (int cell = 0; cell < grid->n_cells; cell++)
        {
          const int *n = pl_mesh_get_cell (grid, cell);
          double area = pl_vec2_cross (pl_vec2_sub (grid->nodes[n[3]], grid->nodes[n[0]]),
                                       pl_vec2_sub (grid->nodes[n[2]], grid->nodes[n[1]]));

          column[cell] = sqrt (fabs (area))
                         * pl_field_snapshot_interpolate (pl_plate_modes_get_snapshot (modes, k), cell,
                                                          (PlVec2){ 0.5, 0.5 })
                               .w;
        }
      pl_vector_scale (grid->n_cells, 1 / (sqrt (pl_vector_dot (grid->n_cells, column, column)) + DBL_MIN),
                       column);
    }
  return columns;
}

/* The thin-plate mode with the highest MAC, from a shape's inner products with them; or −1. Degenerate modes
 * count together. */
static int
find_matching_mode (const PlPlateModes *thin, const double *products)
{
  int count = pl_plate_modes_get_count (thin), match = -1;
  double best = MIN_MAC;

  for (int first = 0, end; first < count; first = end)
    {
      double mac = 0;

      for (end = first; end < count && pl_plate_modes_are_degenerate (thin, first, end); end++)
        mac += products[end] * products[end];
      match = mac > best ? first : match;
      best = fmax (best, mac);
    }
  return match;
}

static gboolean
add_details (PlModeProperties *self, GCancellable *cancellable, GError **error)
{
  const PlPlate *plate = pl_plate_modes_get_plate (self->modes);
  int n_rigid = pl_plate_modes_count_rigid (self->modes);
  int n_cells = pl_plate_modes_get_snapshot (self->modes, 0)->grid->n_cells;
  g_autoptr (PlPlateModes) thin = pl_plate_solve_thin_modes (
      self->modes, MIN (self->count + EXTRA_MODES + (int) (EXTRA_FRACTION * self->count), PL_MAX_MODES),
      cancellable, error);

  if (thin == NULL)
    return FALSE;

  int n_thin = pl_plate_modes_get_count (thin);
  g_autofree double *shapes = list_deflections (self->modes, self->count);
  g_autofree double *thin_shapes = list_deflections (thin, n_thin);
  g_autofree double *products = pl_dense_new (n_thin, 1);

  for (int k = n_rigid; k < self->count; k++)
    {
      PlModePropertyRow *row = &self->rows[k];

      fill_row (row, self->modes, k);
      pl_dense_apply_transposed (n_cells, n_thin, thin_shapes, PL_COLUMN (shapes, n_cells, k), products);

      int match = row->label.kind != PL_MODE_LABEL_SHEAR ? find_matching_mode (thin, products) : -1;

      /* Past the cut-off, a second family of waves repeats the shapes of the first. */
      row->thin_omega = match >= 0 && row->rotary_fraction < 0.5
                            ? pl_thin_modes_get_omega (thin, match, plate->thickness)
                            : NAN;
    }
  return TRUE;
}

static gboolean
add_errors (PlModeProperties *self, GCancellable *cancellable, GError **error)
{
  const PlPlate *plate = pl_plate_modes_get_plate (self->modes);
  int n_rigid = pl_plate_modes_count_rigid (self->modes);
  g_autoptr (PlPlateModes) reference =
      pl_plate_solve_reference_modes (self->modes, self->count, cancellable, error);

  double min_error = pl_plate_has_strong_layer (plate)
                         ? ROUND_OFF
                               * pow (pl_geometry_get_extent (plate->geometry)
                                          / pl_plate_get_equivalent_thickness (plate).least,
                                      4)
                         : 0;

  for (int k = n_rigid; k < self->count && reference != NULL; k++)
    {
      self->rows[k].error = min_error;

      /* Degenerate modes have no order, so each takes the largest error of its set. */
      for (int j = n_rigid; j < self->count; j++)
        if (pl_plate_modes_are_degenerate (self->modes, k, j))
          self->rows[k].error = fmax (
              self->rows[k].error,
              fabs (pl_plate_modes_get_omega (self->modes, j) / pl_plate_modes_get_omega (reference, j) - 1));
    }
  return reference != NULL;
}

PlModeProperties *
pl_mode_properties_new (const PlPlateModes *modes, int count, PlModePropertyFlags wanted,
                        GCancellable *cancellable, GError **error)
{
  g_autoptr (PlModeProperties) self = g_atomic_rc_box_new0 (PlModeProperties);

  *self = (PlModeProperties){ pl_plate_modes_ref (modes), count, wanted, g_new0 (PlModePropertyRow, count) };
  if (((wanted & PL_PROPERTIES_DETAILS) != 0 && !add_details (self, cancellable, error))
      || ((wanted & PL_PROPERTIES_ERRORS) != 0 && !add_errors (self, cancellable, error)))
    return NULL;
  return g_steal_pointer (&self);
}

PlModeProperties *
pl_mode_properties_ref (const PlModeProperties *self)
{
  return g_atomic_rc_box_acquire ((PlModeProperties *) self);
}

static void
mode_properties_clear (gpointer data)
{
  PlModeProperties *self = data;

  pl_plate_modes_unref (self->modes);
  g_free (self->rows);
}

void
pl_mode_properties_unref (PlModeProperties *self)
{
  g_atomic_rc_box_release_full (self, mode_properties_clear);
}

double
pl_mode_properties_get_thin_excess (const PlModeProperties *self, int index)
{
  double omega = pl_plate_modes_get_omega (self->modes, index);

  return omega > 0 ? self->rows[index].thin_omega / omega - 1 : 0;
}
