#include "fit/reduced-model.h"

#include "linalg/dense.h"
#include "study/controller-design.h"

#define DIFFERENCE_STEP 1e-5 /* of a coordinate */

/* Far from p₀ the linear K may be indefinite. An eigenvalue stays above this fraction of the first at p₀. */
#define LEAST_EIGENVALUE 1e-6

/* A plate numbers only the sections that differ, so other constants may change the numbers. A fit has no
 * absorber to tune, so this cannot fail. */
static PlDiscretisation *
discretise (const PlPlate *plate, const PlDiscretisation *like)
{
  const PlMesh *cells = like->mesh;
  g_autofree PlSection *sections = g_new (PlSection, cells->n_sections);

  for (int r = 0; r < plate->n_regions; r++)
    sections[like->plate->regions[r].section] = plate->sections[plate->regions[r].section];
  sections[0] = plate->sections[0];

  g_autoptr (PlMesh) mesh = pl_mesh_new (cells->geometry, cells->blocks, cells->n_blocks, sections,
                                         cells->n_sections, cells->basis.n - 1);

  if (cells->diagonals != NULL)
    pl_mesh_triangulate (mesh);
  return pl_discretisation_new (plate, mesh, NULL, NULL);
}

/* ΦᵀKΦ = (DΦ)ᵀ(DΦ), and the diagonal of ΦᵀMΦ. */
static void
project (PlReducedModel *self, const PlSystem *system, const PlModes *modes, guint term)
{
  int n = self->size;
  g_autofree double *stresses = pl_dense_new (system->n_stresses, n);

  for (int k = 0; k < n; k++)
    {
      const double *shape = pl_modes_get_shape (modes, self->n_rigid + k);

      pl_system_apply_gradient (system, 1, shape, PL_COLUMN (stresses, system->n_stresses, k));
      PL_COLUMN (self->mass, n, term)[k] = pl_system_dot (system, shape, shape);
    }

  g_autofree double *gram = pl_dense_gram (system->n_stresses, n, stresses);

  pl_vector_add (n * n, 1, gram, PL_COLUMN (self->stiffness, n * n, term));
}

/* By a forward difference, or a backward one at the edge of the valid constants. */
static gboolean
differentiate (PlReducedModel *self, const PlPlateModes *modes, guint j, GError **error)
{
  const PlDiscretisation *base = pl_plate_modes_get_discretisation (modes);
  PlCoordinates centre = pl_parameters_locate (self->parameters, base->plate), point = centre;
  int n = self->size;

  point.x[j] += DIFFERENCE_STEP;

  g_autoptr (PlPlate) plate =
      pl_parameters_apply (self->parameters, base->plate, &point, PL_TRIAL_DIGITS, NULL);

  point.x[j] -= 2 * DIFFERENCE_STEP;
  if (plate == NULL
      && (plate = pl_parameters_apply (self->parameters, base->plate, &point, PL_TRIAL_DIGITS, error))
             == NULL)
    return FALSE;

  g_autoptr (PlDiscretisation) varied = discretise (plate, base);
  double step = pl_parameters_locate (self->parameters, plate).x[j] - centre.x[j];
  double *stiffness = PL_COLUMN (self->stiffness, n * n, j + 1), *mass = PL_COLUMN (self->mass, n, j + 1);

  if (pl_parameter_is_logarithmic (pl_parameters_get (self->parameters, j)))
    step = expm1 (step);
  project (self, varied->system, pl_plate_modes_peek_modes (modes), j + 1);
  pl_vector_add (n * n, -1, self->stiffness, stiffness);
  pl_vector_scale (n * n, 1 / step, stiffness);
  pl_vector_add (n, -1, self->mass, mass);
  pl_vector_scale (n, 1 / step, mass);
  return TRUE;
}

PlReducedModel *
pl_reduced_model_new (const PlPlateModes *modes, const GArray *parameters, const PlCoordinates *centre,
                      GCancellable *cancellable, GError **error)
{
  g_autoptr (PlReducedModel) self = g_atomic_rc_box_new0 (PlReducedModel);

  self->parameters = g_array_ref ((GArray *) parameters);
  self->centre = *centre;
  self->n_rigid = pl_plate_modes_count_rigid (modes);
  self->size = pl_plate_modes_get_count (modes) - self->n_rigid;
  self->stiffness = pl_dense_new (self->size * self->size, (int) parameters->len + 1);
  self->mass = pl_dense_new (self->size, (int) parameters->len + 1);
  project (self, pl_plate_modes_get_discretisation (modes)->system, pl_plate_modes_peek_modes (modes), 0);
  for (guint j = 0; j < parameters->len; j++)
    if (g_cancellable_set_error_if_cancelled (cancellable, error) || !differentiate (self, modes, j, error))
      return NULL;
  return g_steal_pointer (&self);
}

PlReducedModel *
pl_reduced_model_solve (const PlPlate *plate, const GArray *parameters, const PlCoordinates *centre,
                        const PlDiscretisation *like, int count, GCancellable *cancellable, GError **error)
{
  g_autoptr (PlPlate) trial = pl_parameters_apply (parameters, plate, centre, PL_TRIAL_DIGITS, error);
  g_autoptr (PlDiscretisation) discretisation = trial != NULL ? discretise (trial, like) : NULL;
  g_autoptr (PlPlateModes) modes =
      trial != NULL ? pl_plate_modes_solve (discretisation, count, cancellable, error) : NULL;

  return modes != NULL ? pl_reduced_model_new (modes, parameters, centre, cancellable, error) : NULL;
}

PlReducedModel *
pl_reduced_model_ref (const PlReducedModel *self)
{
  return g_atomic_rc_box_acquire ((PlReducedModel *) self);
}

static void
reduced_model_clear (gpointer data)
{
  PlReducedModel *self = data;

  g_array_unref (self->parameters);
  g_free (self->stiffness);
  g_free (self->mass);
}

void
pl_reduced_model_unref (PlReducedModel *self)
{
  g_atomic_rc_box_release_full (self, reduced_model_clear);
}

PlReducedModel *
pl_reduced_model_uncouple (const PlReducedModel *self)
{
  PlReducedModel *copy = g_atomic_rc_box_dup (sizeof *self, (PlReducedModel *) self);
  int n_terms = (int) self->parameters->len + 1;

  g_array_ref (copy->parameters);
  copy->stiffness = pl_dense_copy (self->size * self->size, n_terms, self->stiffness);
  copy->mass = pl_dense_copy (self->size, n_terms, self->mass);
  copy->is_uncoupled = TRUE;
  return copy;
}

/* K u = λ M u. Replaces K by the M-orthonormal u. The Rayleigh quotients of Φ stand in if that fails. */
static void
solve_eigenproblem (const PlReducedModel *self, double *stiffness, const double *mass, double *values)
{
  int n = self->size;
  g_autofree double *vectors = pl_dense_new (n, n);

  for (int k = 0; k < n; k++)
    for (int i = 0; i < n; i++)
      vectors[k * n + i] = stiffness[k * n + i] / sqrt (mass[i] * mass[k]);

  gboolean is_solved = !self->is_uncoupled && pl_dense_eigen (n, vectors, values, NULL);

  for (int k = 0; k < n; k++)
    {
      values[k] = fmax (is_solved ? values[k] : stiffness[k * n + k] / mass[k],
                        LEAST_EIGENVALUE * self->stiffness[0]);
      for (int i = 0; i < n; i++)
        stiffness[k * n + i] = (is_solved ? vectors[k * n + i] : i == k) / sqrt (mass[i]);
    }
}

void
pl_reduced_model_evaluate (const PlReducedModel *self, const PlCoordinates *point, double *logarithms,
                           double *derivatives)
{
  int n = self->size;
  g_autofree double *matrix = pl_dense_copy (n, n, self->stiffness);
  g_autofree double *mass = pl_dense_copy (n, 1, self->mass);
  g_autofree double *values = pl_dense_new (n, 1);
  double slopes[PL_MAX_PARAMETERS];

  for (guint j = 0; j < self->parameters->len; j++)
    {
      gboolean is_logarithmic = pl_parameter_is_logarithmic (pl_parameters_get (self->parameters, j));
      double step = point->x[j] - self->centre.x[j], change = is_logarithmic ? expm1 (step) : step;

      slopes[j] = is_logarithmic ? exp (step) : 1;
      pl_vector_add (n * n, change, PL_COLUMN (self->stiffness, n * n, j + 1), matrix);
      pl_vector_add (n, change, PL_COLUMN (self->mass, n, j + 1), mass);
    }
  for (int k = 0; k < n; k++)
    mass[k] = fmax (mass[k], LEAST_EIGENVALUE);
  solve_eigenproblem (self, matrix, mass, values);
  for (int k = 0; k < n; k++)
    logarithms[k] = log (sqrt (values[k]) / (2 * G_PI));

  /* ∂λ = uᵀ(∂K − λ ∂M) u, and ∂ ln f = ∂λ / 2λ. */
  for (guint j = 0; j < self->parameters->len && derivatives != NULL; j++)
    for (int k = 0; k < n; k++)
      {
        const double *u = PL_COLUMN (matrix, n, k);
        double change = pl_dense_get_quadratic_form (n, PL_COLUMN (self->stiffness, n * n, j + 1), u);

        for (int i = 0; i < n; i++)
          change -= values[k] * PL_COLUMN (self->mass, n, j + 1)[i] * u[i] * u[i];
        PL_COLUMN (derivatives, n, j)[k] = slopes[j] * change / (2 * values[k]);
      }
}
