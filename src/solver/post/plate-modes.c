#include "post/plate-modes.h"

#include "analysis/modal/eigenproblem.h"
#include "error.h"
#include "linalg/dense.h"
#include "post/compass-search.h"
#include "post/field-sampler.h"

#include <glib/gi18n.h>

/* Frequencies closer than this relative gap are degenerate. */
#define DEGENERATE_GAP 1e-7

/* A mesh that lacks the plate's symmetry splits degenerate modes by up to its own error. */
#define MESH_GAP 2e-5

struct PlPlateModes
{
  PlDiscretisation *discretisation;
  PlModes *modes;
  GPtrArray *snapshots;
  PlFieldSampler *sampler;
  gsize is_sampled; /* the snapshots exist and the signs are fixed; done on first use */
};

/* Rotates `size` modes of one frequency so that they are also orthogonal under a weight that peaks on the
 * horizontal centre line. That gives a square its (m, n) modes and a disc cos mφ before sin mφ. */
static gboolean
rotate_cluster (PlPlateModes *self, int first, int size, GError **error)
{
  const PlDiscretisation *discretisation = self->discretisation;
  const PlMesh *mesh = discretisation->mesh;
  double middle = pl_geometry_get_centre (mesh->geometry).y, half_height = mesh->geometry->high.y - middle;
  g_autofree double *form = pl_dense_new (size, size);
  g_autofree double *values = pl_dense_new (size, 1);
  g_autofree PlDisplacement *here = g_new0 (PlDisplacement, size);

  for (int node = 0; node < mesh->n_nodes; node++)
    {
      const PlNodalWeight *inertia = &discretisation->weights[node];
      double weight = exp (-2 * fabs (mesh->nodes[node].y - middle) / half_height);

      for (int i = 0; i < size; i++)
        here[i] = pl_dof_map_get_displacement (discretisation->dofs,
                                               pl_modes_get_shape (self->modes, first + i), node);
      for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
          form[i * size + j] -= weight
                                * (inertia->mass * here[i].w * here[j].w
                                   + inertia->rotary_inertia * pl_vec2_dot (here[i].theta, here[j].theta));
    }
  if (!pl_dense_eigen (size, form, values, error))
    return FALSE;
  pl_dense_rotate (discretisation->system->n_velocities, size, pl_modes_get_shape (self->modes, first), form);
  return TRUE;
}

static gboolean
rotate_degenerate_modes (PlPlateModes *self, GError **error)
{
  double gap = pl_plate_is_mapped (self->discretisation->plate) ? DEGENERATE_GAP : MESH_GAP;

  for (int first = self->modes->system->n_rigid, end; first < self->modes->count; first = end)
    {
      end = first + 1;
      while (end < self->modes->count && self->modes->omegas[end] < self->modes->omegas[first] * (1 + gap))
        end++;
      if (end - first > 1 && !rotate_cluster (self, first, end - first, error))
        return FALSE;
    }
  return TRUE;
}

/* Samples each mode for display, with the sign that makes its peak positive. */
static void
sample_modes (PlPlateModes *self)
{
  const PlSystem *system = self->modes->system;

  self->sampler = pl_field_sampler_new (self->discretisation, self->discretisation->dofs);
  for (int k = 0; k < self->modes->count; k++)
    {
      PlFieldSnapshot *snapshot =
          pl_field_sampler_sample (self->sampler, pl_modes_get_shape (self->modes, k), NULL, NULL);

      if (pl_field_snapshot_find_peak (snapshot).value < 0)
        {
          pl_vector_scale (system->n_velocities, -1, pl_modes_get_shape (self->modes, k));
          pl_vector_scale (3 * snapshot->grid->n_nodes, -1, &snapshot->displacements->w);
          pl_vector_scale (snapshot->n_absorbers, -1, snapshot->absorbers);
        }
      g_ptr_array_add (self->snapshots, snapshot);
    }
}

static const PlPlateModes *
ensure_sampled (const PlPlateModes *modes)
{
  PlPlateModes *self = (PlPlateModes *) modes;

  if (g_once_init_enter (&self->is_sampled))
    {
      sample_modes (self);
      g_once_init_leave (&self->is_sampled, TRUE);
    }
  return self;
}

static gboolean
check_count (const PlDiscretisation *discretisation, int count, GError **error)
{
  int available = pl_system_count_modes (discretisation->system);

  return count <= available
         || PL_REFUSE (error, pl_document_locate (discretisation->plate->document, "mesh", "divisions"),
                       _ ("this mesh has %d modes and %d are needed; raise its divisions or its order"),
                       available, count);
}

PlPlateModes *
pl_plate_modes_solve (const PlDiscretisation *discretisation, int count, GCancellable *cancellable,
                      GError **error)
{
  int n_rigid = discretisation->system->n_rigid, n_elastic = MAX (count - n_rigid, 1);

  if (!check_count (discretisation, n_rigid + n_elastic, error))
    return NULL;

  PlModes *modes = pl_eigenproblem_solve (discretisation->system, n_elastic, cancellable, error);

  if (modes == NULL)
    return NULL;

  g_autoptr (PlPlateModes) self = g_atomic_rc_box_new0 (PlPlateModes);

  self->discretisation = pl_discretisation_ref (discretisation);
  self->modes = modes;
  self->snapshots = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_field_snapshot_unref);
  return rotate_degenerate_modes (self, error) ? g_steal_pointer (&self) : NULL;
}

PlPlateModes *
pl_plate_modes_ref (const PlPlateModes *self)
{
  return g_atomic_rc_box_acquire ((PlPlateModes *) self);
}

static void
plate_modes_clear (gpointer data)
{
  PlPlateModes *self = data;

  pl_discretisation_unref (self->discretisation);
  pl_modes_free (self->modes);
  g_ptr_array_unref (self->snapshots);
  g_clear_pointer (&self->sampler, pl_field_sampler_free);
}

void
pl_plate_modes_unref (PlPlateModes *self)
{
  g_atomic_rc_box_release_full (self, plate_modes_clear);
}

const PlDiscretisation *
pl_plate_modes_get_discretisation (const PlPlateModes *self)
{
  return self->discretisation;
}

const PlPlate *
pl_plate_modes_get_plate (const PlPlateModes *self)
{
  return self->discretisation->plate;
}

int
pl_plate_modes_count_rigid (const PlPlateModes *self)
{
  return self->modes->system->n_rigid;
}

const PlModes *
pl_plate_modes_get_modes (const PlPlateModes *self)
{
  return ensure_sampled (self)->modes;
}

const PlModes *
pl_plate_modes_peek_modes (const PlPlateModes *self)
{
  return self->modes;
}

int
pl_plate_modes_get_count (const PlPlateModes *self)
{
  return self->modes->count;
}

double
pl_plate_modes_get_omega (const PlPlateModes *self, int index)
{
  return self->modes->omegas[index];
}

double
pl_plate_modes_get_frequency (const PlPlateModes *self, int index)
{
  return self->modes->omegas[index] / (2 * G_PI);
}

const double *
pl_plate_modes_get_shape (const PlPlateModes *self, int index)
{
  return pl_modes_get_shape (ensure_sampled (self)->modes, index);
}

const PlFieldSnapshot *
pl_plate_modes_get_snapshot (const PlPlateModes *self, int index)
{
  return ensure_sampled (self)->snapshots->pdata[index];
}

gboolean
pl_plate_modes_are_degenerate (const PlPlateModes *self, int index, int other)
{
  return fabs (self->modes->omegas[index] - self->modes->omegas[other])
         <= MESH_GAP * self->modes->omegas[index];
}

PlFieldSnapshot *
pl_plate_modes_combine (const PlPlateModes *self, const double *coordinates, int first, int end)
{
  const PlSystem *system = ensure_sampled (self)->modes->system;
  g_autofree double *a = pl_dense_new (system->n_velocities, 1);
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);

  for (int k = first; k < end; k++)
    pl_vector_add (system->n_velocities, coordinates[k], pl_modes_get_shape (self->modes, k), a);
  if (end > system->n_rigid)
    pl_system_apply_gradient (system, 1, a, s);
  return pl_field_sampler_sample (self->sampler, a, NULL, s);
}

double
pl_plate_modes_get_period (const PlPlateModes *self)
{
  return 2 * G_PI / self->modes->omegas[self->modes->system->n_rigid];
}

typedef struct
{
  const PlDofMap *dofs;
  const double *shape;
} Mode;

static double
get_deflection (gconstpointer data, PlVec2 point)
{
  const Mode *mode = data;

  return pl_sample_deflection (mode->dofs, mode->shape, point);
}

PlPeak
pl_plate_modes_find_peak (const PlPlateModes *self, int index)
{
  PlPeak peak = pl_field_snapshot_find_peak (pl_plate_modes_get_snapshot (self, index));

  if (peak.is_deflection)
    peak.value = pl_compass_search (
        self->discretisation->mesh, get_deflection,
        &(Mode){ self->discretisation->dofs, pl_modes_get_shape (self->modes, index) }, &peak.point);
  return peak;
}

PlProbe
pl_plate_modes_place_probe (const PlPlateModes *self, int index)
{
  return (PlProbe){ "probe probe", "probe", pl_plate_modes_find_peak (self, index).point };
}

PlProbe *
pl_plate_modes_list_probes (const PlPlateModes *self, const PlPlate *plate, int *count)
{
  *count = MAX (plate->n_probes, 1);
  if (plate->n_probes > 0)
    return g_memdup2 (plate->probes, sizeof (PlProbe) * plate->n_probes);

  PlProbe default_probe = pl_plate_modes_place_probe (self, self->modes->system->n_rigid);

  return g_memdup2 (&default_probe, sizeof default_probe);
}
