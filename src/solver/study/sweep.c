#include "study/sweep.h"

#include "error.h"
#include "linalg/dense.h"
#include "model/edit/edit.h"
#include "model/file/body.h"
#include "model/file/plate-read.h"
#include "model/regions.h"
#include "model/scaling.h"
#include "study/modal-study.h"

#include <glib/gi18n.h>

#define DIGITS 14       /* with which a value is written to the plate's document */
#define MAX_RIGID 3     /* a plate has at most three rigid modes */
#define MAX_STEP 0.0155 /* of the default thicknesses, over the narrowest span */

static const struct
{
  PlKeyword keyword;
  PlDimension dimension;
  const char *column;
  const char *refusal; /* of a plate that lacks it */
} variables[] = {
  [PL_VARY_THICKNESS] = { { "thickness", N_ ("Thickness") }, PL_LENGTH, "thickness_m", NULL },
  [PL_VARY_ASPECT] = { { "aspect", N_ ("Aspect ratio") },
                       PL_NUMBER,
                       "aspect_ratio",
                       N_ ("only a rectangle, an ellipse or an annulus has an aspect ratio to vary") },
  [PL_VARY_ANGLE] = { { "angle", N_ ("Grain angle") },
                      PL_ANGLE,
                      "angle_deg",
                      N_ ("the plate has no grain to turn; choose an orthotropic material, such as spruce") },
};

const PlKeyword *
pl_variable_keyword (int variable)
{
  return PL_KEYWORD_AT (variables, variable);
}

PlDimension
pl_variable_get_dimension (PlVariable variable)
{
  return variables[variable].dimension;
}

const char *
pl_variable_get_column (PlVariable variable)
{
  return variables[variable].column;
}

double
pl_variable_get_unit (PlVariable variable)
{
  return variable == PL_VARY_ANGLE ? G_PI / 180 : 1;
}

gboolean
pl_variable_parse (PlVariable variable, const char *text, double *value, GError **error)
{
  if (variable == PL_VARY_ANGLE)
    return pl_angle_parse (text, value, error);
  return pl_quantity_parse (text, pl_variable_get_dimension (variable), value, error)
         && (*value > 0 || PL_REFUSE (error, NULL, _ ("it must be above zero, and %s is not"), text));
}

double
pl_variable_get (PlVariable variable, const PlPlate *plate)
{
  const PlSizes *sizes = &plate->sizes;

  if (variable == PL_VARY_THICKNESS)
    return plate->thickness;
  if (variable == PL_VARY_ANGLE)
    return pl_plate_has_grain (plate) ? plate->material.angle : NAN;
  if (sizes->inner_radius > 0)
    return sizes->inner_radius / sizes->radius;
  return sizes->height > 0 && plate->path_data == NULL ? sizes->height / sizes->width : NAN;
}

static PlPlate *
vary (const PlSweep *self, double value, GError **error)
{
  PlDocument *document = pl_document_copy_body (self->plate->document);

  /* Regions follow the plate as they do in the window, so that a step stays across it. */
  if (self->request.variable == PL_VARY_ASPECT && self->plate->n_regions > 0)
    {
      g_autoptr (PlPlate) body = pl_plate_new (document, error);
      g_autofree char *size =
          pl_quantity_format (value * self->plate->reference_length, PL_LENGTH, NULL, DIGITS);

      return body != NULL
                 ? pl_plate_with_key (body, "plate", pl_shape_get (body->shape)->sizes[1], size, error)
                 : NULL;
    }
  if (self->request.variable == PL_VARY_THICKNESS)
    {
      pl_document_scale_thickness (document, self->plate, value);
      pl_document_set_length (document, "plate", "thickness", value, DIGITS);
    }
  else if (self->request.variable == PL_VARY_ANGLE)
    {
      g_autofree char *text = pl_quantity_format (value, PL_ANGLE, NULL, DIGITS);

      pl_document_set (document, "material", "angle", text);
    }
  else
    pl_document_set_length (document, "plate", pl_shape_get (self->plate->shape)->sizes[1],
                            value * self->plate->reference_length, DIGITS);
  return pl_plate_new (document, error);
}

/* An end that is not given keeps its distance from one that is. */
static void
fill_range (PlSweepRequest *request, const PlPlate *plate)
{
  double span = plate->geometry->narrowest * plate->thickness
                / fmax (plate->thickness, pl_plate_get_thicknesses (plate).most);
  double current = pl_variable_get (request->variable, plate), low = 0.5, high = 2;

  if (request->variable == PL_VARY_ANGLE)
    {
      if (isnan (request->to))
        request->to = request->from >= G_PI_2 ? request->from + G_PI_2 : G_PI_2;
      if (isnan (request->from))
        request->from = request->to > 0 ? 0 : request->to - G_PI_2;
      return;
    }
  if (request->variable == PL_VARY_THICKNESS)
    {
      /* Round steps, which end below a third of the span. */
      double decade = pow (10, floor (log10 (MAX_STEP * span))), lead = MAX_STEP * span / decade;

      low = decade * (lead >= 5 ? 5 : lead >= 2 ? 2 : 1);
      high = PL_SWEEP_POINTS * low;
    }
  else if (plate->sizes.inner_radius > 0)
    {
      low = 0.1;
      high = 0.7;
    }
  else if (current < low || current > high)
    {
      low = current / 2;
      high = current * 2;
    }
  if (isnan (request->to))
    request->to = request->from >= high ? 2 * request->from : high;
  if (isnan (request->from))
    request->from = low < request->to ? low : request->to / 10;
}

static gboolean
ends_equal (double a, double b)
{
  return a == b || (isnan (a) && isnan (b));
}

gboolean
pl_sweep_request_equal (PlSweepRequest a, PlSweepRequest b)
{
  return a.variable == b.variable && ends_equal (a.from, b.from) && ends_equal (a.to, b.to)
         && a.n_points == b.n_points && a.n_modes == b.n_modes;
}

PlSweep *
pl_sweep_new (const PlPlate *plate, PlSweepRequest request, GError **error)
{
  g_autoptr (PlSweep) self = g_new0 (PlSweep, 1);

  fill_range (&request, plate);
  *self =
      (PlSweep){ .plate = pl_plate_ref (plate), .request = request, .n_columns = 1 + 2 * request.n_modes };
  self->numbers = pl_dense_new (self->n_columns, request.n_points);
  if (isnan (pl_variable_get (request.variable, plate)))
    pl_error_set_input (error, NULL, "%s", _ (variables[request.variable].refusal));
  else if (request.from >= request.to)
    pl_error_set_input (error, NULL, _ ("the sweep must end above its start"));
  else
    {
      g_autoptr (PlPlate) first = vary (self, request.from, error);
      g_autoptr (PlPlate) last = first != NULL ? vary (self, request.to, error) : NULL;

      if (last != NULL)
        return g_steal_pointer (&self);
      g_prefix_error (error,
                      first == NULL ? _ ("at the start of the sweep, ") : _ ("at the end of the sweep, "));
    }
  return NULL;
}

PlSweep *
pl_sweep_copy (const PlSweep *self)
{
  PlSweep *copy = g_memdup2 (self, sizeof *self);

  copy->plate = pl_plate_ref (self->plate);
  copy->numbers = g_memdup2 (self->numbers, sizeof (double) * self->n_columns * self->request.n_points);
  copy->thin = self->thin != NULL ? pl_plate_modes_ref (self->thin) : NULL;
  return copy;
}

void
pl_sweep_free (PlSweep *self)
{
  pl_plate_unref (self->plate);
  g_clear_pointer (&self->thin, pl_plate_modes_unref);
  g_free (self->numbers);
  g_free (self);
}

gboolean
pl_sweep_step (PlSweep *self, GCancellable *cancellable, GError **error)
{
  const PlSweepRequest *request = &self->request;
  double *row = PL_COLUMN (self->numbers, self->n_columns, self->n_rows);
  int count = request->n_modes + (self->n_rows > 0 ? self->n_rigid : MAX_RIGID);
  double value =
      request->from + (request->to - request->from) * self->n_rows / MAX (request->n_points - 1, 1);
  g_autoptr (PlPlate) plate = vary (self, value, error);
  g_autoptr (PlPlateModes) modes =
      plate != NULL ? pl_plate_solve_modes (plate, count, cancellable, error) : NULL;

  if (modes == NULL)
    return FALSE;
  if (request->variable != PL_VARY_THICKNESS || self->thin == NULL || pl_plate_has_lumped_elements (plate))
    {
      g_clear_pointer (&self->thin, pl_plate_modes_unref);
      self->thin = pl_plate_solve_thin_modes (modes, count, cancellable, error);
      if (self->thin == NULL)
        return FALSE;
    }

  row[0] = value / pl_variable_get_unit (request->variable);
  self->n_rigid = pl_plate_modes_count_rigid (modes);
  for (int k = 0; k < request->n_modes; k++)
    {
      row[1 + k] = pl_plate_modes_get_frequency (modes, self->n_rigid + k);
      row[1 + request->n_modes + k] =
          pl_thin_modes_get_omega (self->thin, self->n_rigid + k, plate->thickness) / (2 * G_PI);
    }
  self->n_rows++;
  return TRUE;
}

gboolean
pl_sweep_is_complete (const PlSweep *self)
{
  return self->n_rows == self->request.n_points;
}

gboolean
pl_sweep_equal (const PlSweep *self, const PlSweep *other)
{
  const PlSweepRequest *a = &self->request, *b = &other->request;
  g_autoptr (PlPlate) first = vary (self, a->from, NULL);
  g_autoptr (PlPlate) other_first = vary (other, b->from, NULL);

  return pl_sweep_request_equal (*a, *b) && pl_plate_same_body (first, other_first);
}
