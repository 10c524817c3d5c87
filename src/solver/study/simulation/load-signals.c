#include "study/simulation/load-signals.h"

#include "error.h"
#include "fem/loads.h"
#include "linalg/dense.h"
#include "model/formula.h"
#include "model/locale.h"
#include "study/controller-design.h"
#include "study/simulation/run-mesh.h"
#include "study/simulation/travelling-load.h"

#include <glib/gi18n.h>

/* The signal of a port is its load's formula, times that of its column if the load travels. */
typedef struct
{
  int load, column;
  PlFormula *formula;
  PlTravellingLoad *travelling; /* nullable */
  double period;
  int cursor; /* in its table */
} Port;

struct PlLoadSignals
{
  PlPlate *plate;
  PlPorts *ports;
  double end, step;
  GArray *list; /* of Port */
  GPtrArray *formulas, *travelling_loads, *tables;
};

static Port *
get_port (const PlLoadSignals *self, int index)
{
  return &g_array_index (self->list, Port, index);
}

static double
evaluate_port (gpointer data, double time)
{
  const Port *port = data;
  double signal = pl_formula_at_time (port->formula, time, port->period);

  return port->travelling != NULL
             ? signal * pl_travelling_load_evaluate (port->travelling, port->column, time)
             : signal;
}

static gboolean
bound_port (gpointer data, double from, double to, double range[2])
{
  const Port *port = data;
  PlInterval origin = { 0, 0 };
  PlFormulaBounds bounds = pl_formula_bound (port->formula, origin, origin, (PlInterval){ from, to });
  double factors[2] = { 1, 1 };

  if (port->travelling != NULL)
    pl_travelling_load_bound (port->travelling, port->column, from, to, factors);
  range[0] = INFINITY;
  range[1] = -INFINITY;
  for (int k = 0; k < 4; k++)
    {
      double product = factors[k / 2] * (k % 2 == 0 ? bounds.range.low : bounds.range.high);

      range[0] = fmin (range[0], product);
      range[1] = fmax (range[1], product);
    }
  return bounds.is_smooth;
}

static gboolean
refuse_signal (const PlPlate *plate, int index, double time, GError **error)
{
  g_autofree char *when = pl_quantity_show (time, PL_TIME, NULL, 4);

  return PL_REFUSE (error, pl_document_locate (plate->document, plate->loads[index].id, "signal"),
                    _ ("the signal of [%s] is not a finite number at t = %s"), plate->loads[index].id, when);
}

/* Appends the ports of a load, and their columns. */
static gboolean
add_load (PlLoadSignals *self, Port port, const PlDiscretisation *discretisation, const PlDofMap *dofs,
          GArray *columns, GCancellable *cancellable, GError **error)
{
  const PlLoad *load = &self->plate->loads[port.load];
  int count = 1;

  port.formula = pl_formula_new_for_plate (load->signal, PL_FORMULA_TIME, self->plate, NULL);
  g_ptr_array_add (self->formulas, port.formula);
  if (isinf (pl_formula_at_time (port.formula, 0, port.period)))
    return refuse_signal (self->plate, port.load, 0, error);
  if (pl_load_travels (load, self->plate))
    {
      port.travelling =
          pl_travelling_load_new (load, discretisation, dofs, port.period, self->end, cancellable, error);
      if (port.travelling == NULL)
        return FALSE;
      g_ptr_array_add (self->travelling_loads, port.travelling);

      const double *shapes = pl_travelling_load_get_columns (port.travelling, &count);

      g_array_append_vals (columns, shapes, count * dofs->n_unknowns);
    }
  else
    {
      g_autofree double *column = pl_dense_new (dofs->n_unknowns, 1);

      if (!pl_load_assemble (load, discretisation, dofs, column, error))
        return FALSE;
      g_array_append_vals (columns, column, dofs->n_unknowns);
    }
  for (; port.column < count; port.column++)
    {
      g_array_append_val (self->list, port);
      g_ptr_array_add (self->tables,
                       pl_signal_table_new ((PlSignal){ evaluate_port, bound_port, &port }, self->end));
    }
  return !g_cancellable_set_error_if_cancelled (cancellable, error);
}

PlLoadSignals *
pl_load_signals_new (const PlDiscretisation *discretisation, double period, double end,
                     GCancellable *cancellable, GError **error)
{
  const PlPlate *plate = discretisation->plate;
  g_autoptr (PlLoadSignals) self = g_new0 (PlLoadSignals, 1);
  g_autoptr (PlConstraints) constraints =
      pl_plate_count_loads (plate, TRUE) > 0 ? pl_discretisation_assemble_constraints (discretisation) : NULL;
  const PlDofMap *dofs = constraints != NULL ? discretisation->all_dofs : discretisation->dofs;
  g_autoptr (GArray) columns = g_array_sized_new (FALSE, FALSE, sizeof (double), 1);

  *self = (PlLoadSignals){
    .plate = pl_plate_ref (plate),
    .end = end,
    .list = g_array_new (FALSE, FALSE, sizeof (Port)),
    .formulas = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_formula_free),
    .travelling_loads = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_travelling_load_free),
    .tables = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_signal_table_free),
  };
  for (int i = 0; i < plate->n_loads; i++)
    if (!add_load (self, (Port){ .load = i, .period = period }, discretisation, dofs, columns, cancellable,
                   error))
      return NULL;

  int count = (int) self->list->len;
  g_autofree PlPortKind *kinds = g_new0 (PlPortKind, count + 1);

  for (int k = 0; k < count; k++)
    kinds[k] = pl_load_get_port_kind (&plate->loads[get_port (self, k)->load]);
  self->ports =
      pl_ports_new (discretisation->system, constraints, count, kinds, g_array_steal (columns, NULL));
  return pl_design_loop (discretisation, self->ports, NULL, cancellable, error) ? g_steal_pointer (&self)
                                                                                : NULL;
}

void
pl_load_signals_free (PlLoadSignals *self)
{
  g_clear_pointer (&self->ports, pl_ports_unref);
  g_array_unref (self->list);
  g_ptr_array_unref (self->formulas);
  g_ptr_array_unref (self->travelling_loads);
  g_ptr_array_unref (self->tables);
  pl_plate_unref (self->plate);
  g_free (self);
}

const PlPorts *
pl_load_signals_get_ports (const PlLoadSignals *self)
{
  return self->ports;
}

int
pl_load_signals_get_load (const PlLoadSignals *self, int port)
{
  return get_port (self, port)->load;
}

const PlSignalTable *const *
pl_load_signals_get_tables (const PlLoadSignals *self)
{
  return (const PlSignalTable *const *) self->tables->pdata;
}

int
pl_load_signals_find_unresolved (const PlLoadSignals *self)
{
  for (int k = 0; k < self->ports->count; k++)
    {
      const Port *port = get_port (self, k);

      if (!pl_load_signals_get_tables (self)[k]->is_resolved
          || (port->travelling != NULL && !pl_travelling_load_is_resolved (port->travelling)))
        return port->load;
    }
  return PL_NO_LOAD;
}

int
pl_load_signals_find_silent (const PlLoadSignals *self)
{
  for (int k = 0; k < self->ports->count; k++)
    {
      const Port *port = get_port (self, k);

      if (port->column == 0 && pl_load_signals_get_tables (self)[k]->peak == 0
          && self->plate->loads[port->load].value != 0 && !pl_formula_is_constant (port->formula))
        return port->load;
    }
  return PL_NO_LOAD;
}

gboolean
pl_load_signals_evaluate (PlLoadSignals *self, double time, double *u, GError **error)
{
  for (int k = 0; k < self->ports->count; k++)
    {
      u[k] = evaluate_port (get_port (self, k), time);
      if (!isfinite (u[k]))
        return refuse_signal (self->plate, get_port (self, k)->load, time, error);
    }
  return TRUE;
}

static gboolean
evaluate_inputs (gpointer data, double time, double *u, GError **error)
{
  PlLoadSignals *self = data;

  if (!pl_load_signals_evaluate (self, time, u, error))
    return FALSE;
  if (self->step == 0 || time > self->end)
    return TRUE;

  double from = floor (time / self->step) * self->step, mean;

  for (int k = 0; k < self->ports->count; k++)
    {
      const PlSignalTable *table = self->tables->pdata[k];

      if (table->is_resolved
          && pl_signal_table_find_mean (table, from, from + self->step, &get_port (self, k)->cursor, &mean))
        u[k] = mean;
    }
  return TRUE;
}

PlInputs
pl_load_signals_as_inputs (PlLoadSignals *self, double step)
{
  self->step = step;
  return (PlInputs){ evaluate_inputs, self };
}
