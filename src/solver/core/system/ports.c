#include "system/ports.h"

#include "error.h"
#include "fem/loads.h"
#include "linalg/dense.h"
#include "model/formula.h"
#include "model/locale.h"

#include <glib/gi18n.h>

struct PlPorts
{
  PlSystem *system;
  double period;
  double *columns, *whole_columns;
  PlPrescribedMotion *drives;
  GPtrArray *signals; /* of PlFormula */
};

/* A new matrix with the columns of the drives, or else of the other loads; NULL on failure. */
static double *
fill_columns (const PlSystem *system, gboolean drives, GError **error)
{
  const PlPlate *plate = system->plate;
  g_autofree double *columns = pl_dense_new (system->n_velocities, plate->n_loads + 1);

  for (int i = 0; i < plate->n_loads; i++)
    if (pl_load_kind_get (plate->loads[i].type)->is_prescribed == drives
        && !pl_load_fill_column (&plate->loads[i], system, PL_COLUMN (columns, system->n_velocities, i),
                                 error))
      return NULL;
  return g_steal_pointer (&columns);
}

static gboolean
add_drives (PlPorts *self, GError **error)
{
  g_autoptr (PlSystem) whole = pl_system_new_unconstrained (self->system->plate, self->system->space->mesh);
  double *lifts = fill_columns (whole, TRUE, error);

  if (lifts == NULL)
    return FALSE;
  self->drives = pl_prescribed_motion_new (self->system, pl_system_ref (whole), lifts);
  pl_vector_add (self->system->n_velocities * whole->plate->n_loads, -1, self->drives->drags, self->columns);
  self->whole_columns = fill_columns (whole, FALSE, error);
  return self->whole_columns != NULL;
}

PlPorts *
pl_ports_new (const PlSystem *system, double period, GError **error)
{
  const PlPlate *plate = system->plate;
  g_autoptr (PlPorts) self = g_new0 (PlPorts, 1);

  self->system = pl_system_ref (system);
  self->period = period;
  self->signals = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_formula_free);

  for (int i = 0; i < plate->n_loads; i++)
    {
      PlFormula *signal = pl_formula_new (plate->loads[i].signal, PL_FORMULA_TIME, error);

      if (signal == NULL)
        return NULL;
      g_ptr_array_add (self->signals, signal);
    }
  self->columns = fill_columns (system, FALSE, error);
  if (self->columns == NULL || (pl_plate_count_loads (plate, TRUE) > 0 && !add_drives (self, error)))
    return NULL;
  return g_steal_pointer (&self);
}

void
pl_ports_free (PlPorts *self)
{
  pl_system_unref (self->system);
  g_ptr_array_unref (self->signals);
  g_clear_pointer (&self->drives, pl_prescribed_motion_free);
  g_free (self->columns);
  g_free (self->whole_columns);
  g_free (self);
}

const double *
pl_ports_get_column (const PlPorts *self, int index)
{
  return PL_COLUMN (self->columns, self->system->n_velocities, index);
}

const PlPrescribedMotion *
pl_ports_get_drives (const PlPorts *self)
{
  return self->drives;
}

const double *
pl_ports_get_whole_column (const PlPorts *self, int index)
{
  return PL_COLUMN (self->whole_columns, self->drives->whole->n_velocities, index);
}

static gboolean
refuse_signal (const PlPlate *plate, int index, double time, GError **error)
{
  g_autofree char *when = pl_quantity_show (time, PL_TIME, NULL, 4);

  return PL_REFUSE (error, pl_document_locate (plate->document, plate->loads[index].id, "signal"),
                    _ ("the signal of [%s] is not a finite number at t = %s"), plate->loads[index].id, when);
}

gboolean
pl_ports_check_start (PlPorts *self, GError **error)
{
  for (guint i = 0; i < self->signals->len; i++)
    if (isinf (pl_formula_at_time (self->signals->pdata[i], 0, self->period)))
      return refuse_signal (self->system->plate, (int) i, 0, error);
  return TRUE;
}

gboolean
pl_ports_evaluate (PlPorts *self, double time, double *u, GError **error)
{
  const PlPlate *plate = self->system->plate;

  for (int i = 0; i < plate->n_loads; i++)
    {
      u[i] = pl_formula_at_time (self->signals->pdata[i], time, self->period);
      if (!isfinite (u[i]))
        return refuse_signal (plate, i, time, error);
    }
  return TRUE;
}
