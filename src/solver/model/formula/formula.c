#include "model/formula.h"

#include "error.h"
#include "model/formula/enclosure.h"
#include "model/formula/parser.h"
#include "model/locale.h"

#include <glib/gi18n.h>
#include <string.h>

struct PlFormula
{
  PlExpression *expression; /* the nodes of its value, and then those that only the switches need */
  PlTerm result;
  int n_value_nodes;
  GArray *switches; /* of nodes */

  double time, period;
  double *values; /* of the nodes */
  PlEnclosure *enclosures;
};

static void
add_switches (PlFormula *self)
{
  for (int i = 0; i < self->n_value_nodes; i++)
    {
      int node = pl_expression_add_switch (self->expression, i);
      gboolean is_new = node >= 0 && pl_expression_get (self->expression, node)->operation != PL_OP_CONSTANT;

      for (guint k = 0; is_new && k < self->switches->len; k++)
        is_new = g_array_index (self->switches, int, k) != node;
      if (is_new)
        g_array_append_val (self->switches, node);
    }
}

PlFormula *
pl_formula_new_for_plate (const char *text, PlFormulaKind kind, const PlPlate *plate, GError **error)
{
  g_autoptr (PlFormula) self = g_new0 (PlFormula, 1);

  self->expression = pl_expression_new ();
  self->switches = g_array_new (FALSE, FALSE, sizeof (int));
  self->period = 1;
  if (!pl_formula_parse (text, &(PlScope){ kind, plate }, self->expression, &self->result, error))
    return NULL;

  self->n_value_nodes = (int) self->expression->len;
  add_switches (self);
  self->values = g_new0 (double, self->expression->len);
  self->enclosures = g_new0 (PlEnclosure, self->expression->len);
  return g_steal_pointer (&self);
}

PlFormula *
pl_formula_new (const char *text, PlFormulaKind kind, GError **error)
{
  return pl_formula_new_for_plate (text, kind, NULL, error);
}

void
pl_formula_free (PlFormula *self)
{
  g_array_unref (self->expression);
  g_array_unref (self->switches);
  g_free (self->values);
  g_free (self->enclosures);
  g_free (self);
}

gboolean
pl_formula_check_dimension (const PlFormula *self, PlDimension dimension, GError **error)
{
  if (pl_term_dimension_suits (self->result.dimension, dimension))
    return TRUE;

  g_autofree char *found = pl_term_dimension_describe (self->result.dimension);
  g_autofree char *wanted = pl_term_dimension_describe (pl_term_dimension_of_name (dimension));

  return PL_REFUSE (error, NULL, _ ("the formula gives %s, where %s is needed"), found, wanted);
}

static gboolean
uses (const PlFormula *self, int variable)
{
  return self->result.node == variable
         || pl_expression_uses (self->expression, self->n_value_nodes, variable);
}

gboolean
pl_formula_uses_time (const PlFormula *self)
{
  return uses (self, PL_OP_T) || uses (self, PL_OP_PERIOD);
}

gboolean
pl_formula_uses_position (const PlFormula *self)
{
  return uses (self, PL_OP_X) || uses (self, PL_OP_Y);
}

gboolean
pl_formula_is_constant (const PlFormula *self)
{
  return pl_expression_get (self->expression, self->result.node)->operation == PL_OP_CONSTANT;
}

gboolean
pl_formula_mentions_period (const char *text)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);

  return strstr (lower, "period") != NULL;
}

void
pl_formula_set_time (PlFormula *self, double time, double period)
{
  self->time = time;
  self->period = period;
}

static void
evaluate (PlFormula *self, int n_nodes, PlVec2 point, double time)
{
  self->values[PL_OP_X] = point.x;
  self->values[PL_OP_Y] = point.y;
  self->values[PL_OP_T] = time;
  self->values[PL_OP_PERIOD] = self->period;
  pl_expression_evaluate (self->expression, n_nodes, self->values);
}

double
pl_formula_at_point (PlFormula *self, PlVec2 point)
{
  evaluate (self, self->n_value_nodes, point, self->time);
  return self->values[self->result.node];
}

double
pl_formula_at_time (PlFormula *self, double time, double period)
{
  pl_formula_set_time (self, time, period);
  return pl_formula_at_point (self, (PlVec2){ 0, 0 });
}

static void
enclose (PlFormula *self, int n_nodes, PlInterval x, PlInterval y, PlInterval t)
{
  self->enclosures[PL_OP_X].range = x;
  self->enclosures[PL_OP_Y].range = y;
  self->enclosures[PL_OP_T].range = t;
  self->enclosures[PL_OP_PERIOD].range = (PlInterval){ self->period, self->period };
  pl_expression_enclose (self->expression, n_nodes, self->enclosures);
}

static PlInterval
get_range (const PlFormula *self, int node)
{
  return self->enclosures[node].may_be_nan ? (PlInterval){ -INFINITY, INFINITY }
                                           : self->enclosures[node].range;
}

PlFormulaBounds
pl_formula_bound (PlFormula *self, PlInterval x, PlInterval y, PlInterval t)
{
  enclose (self, self->n_value_nodes, x, y, t);
  return (PlFormulaBounds){ get_range (self, self->result.node),
                            !self->enclosures[self->result.node].may_switch };
}

int
pl_formula_count_switches (const PlFormula *self)
{
  return (int) self->switches->len;
}

void
pl_formula_evaluate_switches (PlFormula *self, PlVec2 point, double time, double *values)
{
  evaluate (self, (int) self->expression->len, point, time);
  for (guint k = 0; k < self->switches->len; k++)
    values[k] = self->values[g_array_index (self->switches, int, k)];
}

void
pl_formula_bound_switches (PlFormula *self, PlInterval x, PlInterval y, PlInterval t, PlInterval *ranges)
{
  enclose (self, (int) self->expression->len, x, y, t);
  for (guint k = 0; k < self->switches->len; k++)
    ranges[k] = get_range (self, g_array_index (self->switches, int, k));
}

gboolean
pl_formula_refuse_point (const PlDocument *document, const char *id, const char *key, PlVec2 point,
                         GError **error)
{
  g_autofree char *x = pl_quantity_show (point.x, PL_LENGTH, NULL, 4);
  g_autofree char *y = pl_quantity_show (point.y, PL_LENGTH, NULL, 4);

  return PL_REFUSE (error, pl_document_locate (document, id, key),
                    _ ("the %s of [%s] is not a finite number at x = %s, y = %s"), key, id, x, y);
}
