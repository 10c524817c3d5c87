#include "study/simulation/load-signals.h"

#include "error.h"
#include "model/formula.h"
#include "model/locale.h"

#include <glib/gi18n.h>

struct PlLoadSignals
{
  PlPlate *plate;
  double period;
  GPtrArray *formulas;
};

PlLoadSignals *
pl_load_signals_new (const PlPlate *plate, double period, GError **error)
{
  g_autoptr (PlLoadSignals) self = g_new0 (PlLoadSignals, 1);

  *self = (PlLoadSignals){ pl_plate_ref (plate), period,
                           g_ptr_array_new_with_free_func ((GDestroyNotify) pl_formula_free) };
  for (int i = 0; i < plate->n_loads; i++)
    {
      PlFormula *formula = pl_formula_new_for_plate (plate->loads[i].signal, PL_FORMULA_TIME, plate, error);

      if (formula == NULL)
        return NULL;
      g_ptr_array_add (self->formulas, formula);
    }
  return g_steal_pointer (&self);
}

void
pl_load_signals_free (PlLoadSignals *self)
{
  pl_plate_unref (self->plate);
  g_ptr_array_unref (self->formulas);
  g_free (self);
}

static gboolean
refuse_signal (const PlPlate *plate, int index, double time, GError **error)
{
  g_autofree char *when = pl_quantity_show (time, PL_TIME, NULL, 4);

  return PL_REFUSE (error, pl_document_locate (plate->document, plate->loads[index].id, "signal"),
                    _ ("the signal of [%s] is not a finite number at t = %s"), plate->loads[index].id, when);
}

gboolean
pl_load_signals_evaluate (PlLoadSignals *self, double time, double *u, GError **error)
{
  for (int i = 0; i < self->plate->n_loads; i++)
    {
      u[i] = pl_formula_at_time (self->formulas->pdata[i], time, self->period);
      if (!isfinite (u[i]))
        return refuse_signal (self->plate, i, time, error);
    }
  return TRUE;
}

static gboolean
evaluate_inputs (gpointer self, double time, double *u, GError **error)
{
  return pl_load_signals_evaluate (self, time, u, error);
}

PlInputs
pl_load_signals_as_inputs (PlLoadSignals *self)
{
  return (PlInputs){ evaluate_inputs, self };
}

gboolean
pl_load_signals_check_start (PlLoadSignals *self, GError **error)
{
  for (int i = 0; i < self->plate->n_loads; i++)
    if (isinf (pl_formula_at_time (self->formulas->pdata[i], 0, self->period)))
      return refuse_signal (self->plate, i, 0, error);
  return TRUE;
}
