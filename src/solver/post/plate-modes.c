#include "post/plate-modes.h"

#include "post/compass-search.h"

#include "analysis/modal/modes.h"
#include "error.h"
#include "linalg/dense.h"
#include "post/field-sampler.h"

#include <glib/gi18n.h>
#include <string.h>

/* The relative gap below which two frequencies are one. */
#define DOUBLE_GAP 1e-7

/* A mesh that lacks the plate's symmetry parts a double mode by up to its own error. */
#define MESH_GAP 2e-5

struct PlPlateModes
{
  PlSystem *system;
  int count;
  double *omegas;
  double *shapes;
  GPtrArray *frames;
  PlFieldSampler *gauge;
  gsize is_drawn; /* the frames are there and the signs are fixed; that waits until a shape is asked for */
};

static double *
shape_at (const PlPlateModes *self, int index)
{
  return PL_COLUMN (self->shapes, self->system->n_velocities, index);
}

/* Turns `size` modes of one frequency so that they are also orthogonal under a weight that peaks on the
 * horizontal centre line. That gives a square its (m, n) modes and a disc cos mφ before sin mφ. */
static gboolean
turn_cluster (PlPlateModes *self, int first, int size, GError **error)
{
  const PlSystem *system = self->system;
  const PlMesh *mesh = system->space->mesh;
  double middle = pl_outline_get_centre (&mesh->outline).y, reach = mesh->outline.high.y - middle;
  g_autofree double *form = pl_dense_new (size, size);
  g_autofree double *values = pl_dense_new (size, 1);
  g_autofree PlDisplacement *here = g_new0 (PlDisplacement, size);

  for (int node = 0; node < mesh->n_nodes; node++)
    {
      double weight = system->areas[node] * exp (-2 * fabs (mesh->nodes[node].y - middle) / reach);

      for (int i = 0; i < size; i++)
        here[i] = pl_dof_map_get_displacement (system->space, shape_at (self, first + i), node);
      for (int i = 0; i < size; i++)
        for (int j = 0; j < size; j++)
          form[i * size + j] -=
              weight
              * (pl_plate_get_area_density (system->plate) * here[i].w * here[j].w
                 + pl_plate_get_rotary_inertia (system->plate) * pl_vec2_dot (here[i].theta, here[j].theta));
    }
  if (!pl_dense_eigen (size, form, values, error))
    return FALSE;
  pl_dense_rotate (system->n_velocities, size, shape_at (self, first), form);
  return TRUE;
}

static gboolean
turn_double_modes (PlPlateModes *self, GError **error)
{
  for (int first = self->system->n_rigid, end; first < self->count; first = end)
    {
      end = first + 1;
      while (end < self->count && self->omegas[end] < self->omegas[first] * (1 + DOUBLE_GAP))
        end++;
      if (end - first > 1 && !turn_cluster (self, first, end - first, error))
        return FALSE;
    }
  return TRUE;
}

/* Samples each mode for display, with the sign that makes its peak positive. */
static void
take_frames (PlPlateModes *self)
{
  const PlSystem *system = self->system;

  self->gauge = pl_field_sampler_new (system, system->space);
  for (int k = 0; k < self->count; k++)
    {
      PlFieldSnapshot *frame = pl_field_sampler_sample (self->gauge, shape_at (self, k), NULL, NULL);

      if (pl_field_snapshot_find_peak (frame, system->plate->thickness).value < 0)
        {
          pl_vector_scale (system->n_velocities, -1, shape_at (self, k));
          pl_vector_scale (3 * frame->grid->n_nodes, -1, &frame->values->w);
        }
      g_ptr_array_add (self->frames, frame);
    }
}

static const PlPlateModes *
draw (const PlPlateModes *modes)
{
  PlPlateModes *self = (PlPlateModes *) modes;

  if (g_once_init_enter (&self->is_drawn))
    {
      take_frames (self);
      g_once_init_leave (&self->is_drawn, TRUE);
    }
  return self;
}

static gboolean
check_count (const PlSystem *system, int count, GError **error)
{
  const char *origin = pl_document_locate (system->plate->document, "mesh", "divisions");

  if (count > system->n_velocities)
    return PL_REFUSE (error, origin,
                      _ ("this mesh has %d modes and %d are needed; raise its divisions or its order"),
                      system->n_velocities, count);
  return TRUE;
}

PlPlateModes *
pl_plate_modes_solve (const PlSystem *system, int count, GCancellable *cancellable, GError **error)
{
  int n = system->n_velocities, n_rigid = system->n_rigid, n_elastic = MAX (count - n_rigid, 1);

  if (!check_count (system, n_rigid + n_elastic, error))
    return NULL;

  g_autoptr (PlModes) spectrum = pl_modes_solve (system, n_elastic, cancellable, error);

  if (spectrum == NULL)
    return NULL;

  g_autoptr (PlPlateModes) self = g_atomic_rc_box_new0 (PlPlateModes);

  self->system = pl_system_ref (system);
  self->count = n_rigid + spectrum->count;
  self->omegas = pl_dense_new (self->count, 1);
  self->shapes = pl_dense_new (n, self->count);
  self->frames = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_field_snapshot_unref);
  memcpy (self->omegas + n_rigid, spectrum->omegas, sizeof (double) * spectrum->count);
  memcpy (self->shapes, system->rigid, sizeof (double) * n * n_rigid);
  memcpy (shape_at (self, n_rigid), spectrum->shapes, sizeof (double) * n * spectrum->count);

  if (!turn_double_modes (self, error))
    return NULL;
  return g_steal_pointer (&self);
}

PlPlateModes *
pl_plate_modes_ref (const PlPlateModes *self)
{
  return g_atomic_rc_box_acquire ((PlPlateModes *) self);
}

static void
modes_clear (gpointer data)
{
  PlPlateModes *self = data;

  pl_system_unref (self->system);
  g_free (self->omegas);
  g_free (self->shapes);
  g_ptr_array_unref (self->frames);
  g_clear_pointer (&self->gauge, pl_field_sampler_free);
}

void
pl_plate_modes_unref (PlPlateModes *self)
{
  g_atomic_rc_box_release_full (self, modes_clear);
}

const PlSystem *
pl_plate_modes_get_system (const PlPlateModes *self)
{
  return self->system;
}

int
pl_plate_modes_get_count (const PlPlateModes *self)
{
  return self->count;
}

double
pl_plate_modes_get_omega (const PlPlateModes *self, int index)
{
  return self->omegas[index];
}

double
pl_plate_modes_get_frequency (const PlPlateModes *self, int index)
{
  return self->omegas[index] / (2 * G_PI);
}

const double *
pl_plate_modes_get_shape (const PlPlateModes *self, int index)
{
  return shape_at (draw (self), index);
}

const PlFieldSnapshot *
pl_plate_modes_get_snapshot (const PlPlateModes *self, int index)
{
  return draw (self)->frames->pdata[index];
}

gboolean
pl_plate_modes_are_degenerate (const PlPlateModes *self, int index, int other)
{
  return fabs (self->omegas[index] - self->omegas[other]) <= MESH_GAP * self->omegas[index];
}

PlFieldSnapshot *
pl_plate_modes_combine (const PlPlateModes *self, const double *shares, int first, int end)
{
  const PlSystem *system = draw (self)->system;
  g_autofree double *a = pl_dense_new (system->n_velocities, 1);
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);

  for (int k = first; k < end; k++)
    pl_vector_add (system->n_velocities, shares[k], shape_at (self, k), a);
  if (end > system->n_rigid)
    pl_system_apply_gradient (system, 1, a, s);
  return pl_field_sampler_sample (self->gauge, a, NULL, s);
}

double
pl_plate_modes_get_period (const PlPlateModes *self)
{
  return 2 * G_PI / self->omegas[self->system->n_rigid];
}

typedef struct
{
  const PlDofMap *space;
  const double *shape;
} Mode;

static double
get_height (gconstpointer data, PlVec2 point)
{
  const Mode *mode = data;

  return pl_sample_deflection (mode->space, mode->shape, point);
}

PlPeak
pl_plate_modes_find_peak (const PlPlateModes *self, int index)
{
  const PlPlate *plate = self->system->plate;
  PlPeak peak = pl_field_snapshot_find_peak (pl_plate_modes_get_snapshot (self, index), plate->thickness);

  if (peak.is_deflection)
    peak.value = pl_compass_search (&plate->outline, get_height,
                                    &(Mode){ self->system->space, shape_at (self, index) }, &peak.point);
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

  PlProbe automatic = pl_plate_modes_place_probe (self, self->system->n_rigid);

  return g_memdup2 (&automatic, sizeof automatic);
}
