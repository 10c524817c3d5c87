#include "study/static-study.h"

#include "analysis/static/statics.h"
#include "error.h"
#include "fem/loads.h"
#include "linalg/dense.h"
#include "mesh/dispersion.h"
#include "model/file/sections.h"
#include "post/field-sampler.h"
#include "post/singular-corners.h"

#include <glib/gi18n.h>

#define RESOLVED_MODES 16 /* the mesh is sized as for this many modes */
#define ROUND_OFF 1e-7    /* of the largest moment per unit length */

static gboolean
check_supported (const PlPlate *plate, const PlSystem *system, GError **error)
{
  if (system->n_rigid == 0)
    return TRUE;
  return PL_REFUSE (
      error, pl_document_locate (plate->document, "edges", "left"),
      system->n_rigid == 1
          ? _ ("the plate is not held: its supports still let it slide or tip as a rigid body, so it has no "
               "static deflection; clamp an edge, or support another")
          : _ ("the plate is not held: it is free to move as a rigid body, so it has no static "
               "deflection; clamp or support its edges"));
}

static gboolean
solve (PlStaticStudy *self, const PlDiscretisation *discretisation, GCancellable *cancellable, GError **error)
{
  const PlPlate *plate = self->plate;
  const PlSystem *system = discretisation->system;
  g_autofree double *f = pl_dense_new (system->n_velocities, 1);
  g_autofree double *a = pl_dense_new (system->n_velocities, 1);
  g_autofree double *s = pl_dense_new (system->n_stresses, 1);

  for (const PlLoad *load = plate->loads; load < plate->loads + plate->n_loads; load++)
    if (!pl_load_acts_on_support (load, plate)
        && !pl_load_assemble (load, discretisation, discretisation->dofs, f, error))
      return FALSE;
  if (!pl_statics_solve (system, f, a, s, cancellable, error))
    return FALSE;

  g_autoptr (PlFieldSampler) sampler = pl_field_sampler_new (discretisation, discretisation->dofs);

  self->field = pl_static_field_new (discretisation, a, s);
  self->snapshot = pl_field_sampler_sample (sampler, a, NULL, s);
  return pl_support_reactions_find (&self->reactions, discretisation, s, error);
}

PlStaticStudy *
pl_static_study_solve (const PlPlate *plate, const PlPlateModes *modes, GCancellable *cancellable,
                       GError **error)
{
  if (pl_plate_find_record (plate, "probe max") != NULL)
    {
      pl_error_set_input (error, pl_document_locate (plate->document, "probe max", "x"),
                          _ ("the statics keep the name “max” for the largest values; rename [probe max]"));
      return NULL;
    }

  PlMeshRequest request = { PL_MESH_MODES, RESOLVED_MODES, pl_wave_number_at_mode (plate, RESOLVED_MODES),
                            TRUE };
  g_autoptr (PlDiscretisation) discretisation = pl_plate_discretise (plate, request, error);

  if (discretisation == NULL || !check_supported (plate, discretisation->system, error))
    return NULL;

  g_autoptr (PlStaticStudy) self = g_atomic_rc_box_new0 (PlStaticStudy);

  self->plate = pl_plate_ref (plate);
  if (!solve (self, discretisation, cancellable, error))
    return NULL;
  self->probes = pl_plate_modes_list_probes (modes, plate, &self->n_probes);
  pl_static_field_find_extrema (self->field, self->snapshot, self->extrema);
  return g_steal_pointer (&self);
}

PlStaticStudy *
pl_static_study_ref (const PlStaticStudy *self)
{
  return g_atomic_rc_box_acquire ((PlStaticStudy *) self);
}

static void
static_study_clear (gpointer data)
{
  PlStaticStudy *self = data;

  pl_plate_unref (self->plate);
  pl_support_reactions_clear (&self->reactions);
  g_clear_pointer (&self->field, pl_static_field_free);
  g_free (self->probes);
  g_clear_pointer (&self->snapshot, pl_field_snapshot_unref);
}

void
pl_static_study_unref (PlStaticStudy *self)
{
  g_atomic_rc_box_release_full (self, static_study_clear);
}

double
pl_static_study_evaluate (const PlStaticStudy *self, int quantity, PlVec2 point)
{
  return pl_static_field_evaluate (self->field, quantity, point);
}

/* A moment for each unit of length is itself a force, so the largest one sets the scale. */
double
pl_static_study_drop_noise (const PlStaticStudy *self, double force)
{
  double moment =
      self->extrema[PL_FIELD_STRESS].value / pl_section_get_surface_stress (&self->plate->section, 1);

  return fabs (force) > ROUND_OFF * moment ? force : 0;
}

double
pl_static_study_get_largest (const PlStaticStudy *self, int quantity)
{
  double value = self->extrema[quantity].value;
  gboolean is_shear = quantity == PL_FIELD_Q_X || quantity == PL_FIELD_Q_Y;
  double length = is_shear ? self->plate->geometry->narrowest : 1;

  if (quantity == PL_FIELD_W || quantity >= PL_FIELD_STRESS)
    return value;
  return pl_static_study_drop_noise (self, value * length) != 0 ? value : 0;
}

gboolean
pl_static_study_is_singular (const PlStaticStudy *self, int quantity)
{
  return self->extrema[quantity].value != 0
         && pl_plate_is_singular_at (self->plate, quantity, self->extrema[quantity].point);
}
