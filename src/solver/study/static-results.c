#include "study/static-results.h"

#include "post/singular-corners.h"

/* Of its scale. The error of a smaller value is taken relative to this. */
#define NEGLIGIBLE 1e-6

static void
result_clear (gpointer data)
{
  g_free (((PlStaticResult *) data)->name);
}

static void
add_result (GArray *results, const char *owner, const char *name, const char *unit, double value,
            double scale)
{
  g_array_append_vals (results, &(PlStaticResult){ owner, g_strdup (name), unit, value, scale, NAN }, 1);
}

/* A moment for each unit of length is itself a force. */
static double
get_force_scale (const PlStaticStudy *self)
{
  return self->extrema[PL_FIELD_STRESS].value / pl_section_get_surface_stress (&self->plate->section, 1);
}

static double
get_scale (const PlStaticStudy *self, int quantity)
{
  if (quantity == PL_FIELD_Q_X || quantity == PL_FIELD_Q_Y)
    return fmax (fabs (self->extrema[PL_FIELD_Q_X].value),
                 get_force_scale (self) / self->plate->geometry->narrowest);
  if (quantity >= PL_FIELD_M_XX && quantity <= PL_FIELD_M_XY)
    return get_force_scale (self);
  return fabs (self->extrema[quantity].value);
}

static void
add_probes (GArray *results, const PlStaticStudy *self, int quantity)
{
  g_autofree char *name = pl_field_quantity_get_column (quantity);

  for (const PlProbe *probe = self->probes; probe < self->probes + self->n_probes; probe++)
    add_result (results, probe->name, name, pl_field_quantity_get (quantity)->plain_unit,
                pl_static_study_evaluate (self, quantity, probe->point), get_scale (self, quantity));
}

static void
add_largest (GArray *results, const PlStaticStudy *self, int quantity)
{
  g_autofree char *name = pl_field_quantity_get_column (quantity);

  add_result (results, "max", name, pl_field_quantity_get (quantity)->plain_unit,
              fabs (self->extrema[quantity].value), get_scale (self, quantity));

  /* A finer mesh overshoots as much, so the difference does not show it. */
  if (self->peaks[quantity] == PL_PEAK_AT_OBLIQUE_LINE)
    g_array_index (results, PlStaticResult, results->len - 1).error = PL_MAX_OVERSHOOT;
}

static void
add_moments (GArray *results, const PlStaticStudy *self, int tag, double scale)
{
  const PlLocalSupport *local = pl_plate_get_local_support (self->plate, tag);
  const char *owner = pl_plate_get_tag_name (self->plate, tag);

  if (local == NULL || local->place != PL_SUPPORT_POST)
    {
      add_result (results, owner, "moment", "N*m", self->reactions.moments[tag], scale);
      return;
    }
  add_result (results, owner, "moment_x", "N*m", self->reactions.couples[tag].x, scale);
  add_result (results, owner, "moment_y", "N*m", self->reactions.couples[tag].y, scale);
}

/* The deflections, the reactions and the two largest values come first, and then the rest. */
static GArray *
list_values (const PlStaticStudy *self)
{
  const PlPlate *plate = self->plate;
  GArray *results = g_array_new (FALSE, FALSE, sizeof (PlStaticResult));
  double force = get_force_scale (self);

  g_array_set_clear_func (results, result_clear);
  add_probes (results, self, PL_FIELD_W);
  for (int e = 0; e < plate->n_supports; e++)
    add_result (results, pl_plate_get_tag_name (plate, e), "reaction", "N", self->reactions.forces[e], force);
  add_largest (results, self, PL_FIELD_W);
  add_largest (results, self, PL_FIELD_STRESS);

  add_result (results, "total", "load", "N", self->reactions.load, force);
  for (int tag = 0; tag < plate->n_supports; tag++)
    add_moments (results, self, tag, force * plate->geometry->narrowest);
  for (int k = PL_FIELD_W + 1; k < PL_N_TABULATED_FIELDS; k++)
    {
      if (k != PL_FIELD_STRESS)
        add_largest (results, self, k);
      add_probes (results, self, k);
    }
  for (int k = 0; k < plate->n_actuators; k++)
    add_result (results, plate->actuators[k].name, "force", "N",
                self->reactions.devices[plate->n_absorbers + k], force);
  return results;
}

GArray *
pl_static_study_list_results (const PlStaticStudy *self, const PlStaticStudy *reference)
{
  GArray *results = list_values (self);
  g_autoptr (GArray) finer = reference != NULL ? list_values (reference) : NULL;

  for (guint i = 0; finer != NULL && i < results->len; i++)
    {
      PlStaticResult *result = &g_array_index (results, PlStaticResult, i);
      const PlStaticResult *better = &g_array_index (finer, PlStaticResult, i);
      double size = fmax (fabs (better->value), NEGLIGIBLE * fmax (result->scale, better->scale));

      result->error = fmax (result->error, size > 0 ? fabs (result->value - better->value) / size : 0);
    }
  return results;
}

double
pl_static_study_estimate_error (const PlStaticStudy *self, const PlStaticStudy *reference, int quantity)
{
  double peak = fabs (reference->extrema[quantity].value), error = NAN;

  if (quantity == PL_FIELD_Q_X || quantity == PL_FIELD_Q_Y)
    peak = fmax (fabs (reference->extrema[PL_FIELD_Q_Y].value), get_scale (reference, quantity));
  if (!pl_static_study_is_singular (self, quantity) && !pl_static_study_is_singular (reference, quantity))
    error = fabs (fabs (self->extrema[quantity].value) - fabs (reference->extrema[quantity].value));
  for (const PlProbe *probe = self->probes; probe < self->probes + self->n_probes; probe++)
    if (!pl_plate_is_singular_at (self->plate, quantity, probe->point))
      error = fmax (error, fabs (pl_static_study_evaluate (self, quantity, probe->point)
                                 - pl_static_study_evaluate (reference, quantity, probe->point)));
  return peak > 0 ? error / peak : 0;
}
