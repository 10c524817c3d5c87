#include "study/static-refinement.h"

#include "model/regions.h"
#include "study/load-warnings.h"

#include <glib/gi18n.h>

#define MAX_SOLUTIONS 32
#define MAX_NODES 6e5 /* in all of them, which bounds the time and the memory */

#define N_RING_POINTS 8 /* around a force, at which the shear force of the other loads is found */

/* Of the largest value of a quantity: the error that is worth another solve, and the one that is warned of.
 */
static const double tolerances[PL_N_TABULATED_FIELDS][2] = {
  [PL_FIELD_W] = { 2e-4, 1e-3 },      [PL_FIELD_M_XX] = { 4e-3, 1e-2 },      [PL_FIELD_M_YY] = { 4e-3, 1e-2 },
  [PL_FIELD_M_XY] = { 4e-3, 1e-2 },   [PL_FIELD_Q_X] = { 2e-2, 1e-1 },       [PL_FIELD_Q_Y] = { 2e-2, 1e-1 },
  [PL_FIELD_STRESS] = { 4e-3, 1e-2 }, [PL_FIELD_VON_MISES] = { 4e-3, 1e-2 },
};

/* A zone that the solutions may have to resolve. */
typedef struct
{
  PlRefinementZone zone;
  const PlProbe *probe; /* or else it is a candidate for the largest values */
  gboolean is_tried;
  double coarseness;                    /* of the best mesh so far */
  double errors[PL_N_TABULATED_FIELDS]; /* estimates, on that mesh */
  double bounds[PL_N_TABULATED_FIELDS]; /* of the magnitudes in it */
  double urgency;                       /* its largest excess, in tolerances */
} Target;

typedef struct
{
  GPtrArray *solutions;
  const PlStaticProblem *problem;
  GArray *targets;
  double largest[PL_N_TABULATED_FIELDS];
} Refinement;

static gboolean
is_shear (int quantity)
{
  return quantity == PL_FIELD_Q_X || quantity == PL_FIELD_Q_Y;
}

/* The mean on a circle, over which a force's own shear cancels. */
static double
find_mean_shear (const PlStaticSolution *solution, int quantity, PlVec2 centre, double radius)
{
  double sum = 0;

  for (int k = 0; k < N_RING_POINTS; k++)
    sum +=
        pl_static_field_evaluate (solution->field, quantity,
                                  pl_vec2_add (centre, pl_vec2_polar (radius, 2 * G_PI * k / N_RING_POINTS)));
  return sum / N_RING_POINTS;
}

/* At a distance ρ from a force P, M = P ln (1/ρ) (1 + ν) / 4π, the shear adds P ln (1/ρ) / 2πkGh to w, and
 * q = P / 2πρ. A mesh misses what comes from within its cells' reach. */
static void
examine (Target *target, const PlStaticProblem *problem, const PlStaticSolution *solution)
{
  const PlSection *section = pl_plate_get_section_at (problem->plate, target->zone.point);
  const PlMesh *mesh = pl_static_solution_get_mesh (solution);
  PlRefinementZone *zone = &target->zone;
  double coarseness = pl_mesh_get_coarseness (mesh, problem->plate, zone);

  if (coarseness >= target->coarseness)
    return;

  double missed = pl_mesh_estimate_missed_load (mesh, problem->survey, zone),
         moment = PL_MOMENT_PER_MISSED_LOAD * missed;
  double force = pl_load_samples_sum (problem->survey->samples, zone->point, zone->radius);

  target->coarseness = coarseness;
  for (int k = 0; k < PL_N_TABULATED_FIELDS; k++)
    {
      double value = is_shear (k) ? find_mean_shear (solution, k, zone->point, zone->radius * coarseness)
                                  : pl_static_field_evaluate (solution->field, k, zone->point);

      if (k == PL_FIELD_W)
        target->errors[k] = missed / (2 * G_PI * pl_section_get_shear_rigidity (section));
      else if (is_shear (k))
        target->errors[k] = force / (2 * G_PI * zone->radius) * fmax (1 - 1 / coarseness, 0);
      else if (k == PL_FIELD_M_XY)
        target->errors[k] = 0;
      else
        target->errors[k] = k < PL_FIELD_STRESS ? moment : pl_section_get_surface_stress (section, moment);
      target->bounds[k] = fabs (value) + target->errors[k] * (is_shear (k) ? 1 + 2 / coarseness : 1);
    }
}

static void
add_target (Refinement *self, PlRefinementZone zone, const PlProbe *probe)
{
  Target target = { zone, probe, .coarseness = INFINITY };

  for (guint i = 0; i < self->targets->len && probe == NULL; i++)
    {
      const Target *other = &g_array_index (self->targets, Target, i);

      if (other->probe == NULL && pl_vec2_distance (other->zone.point, zone.point) <= 2 * zone.radius
          && other->zone.radius <= zone.radius)
        return;
    }
  for (guint i = 0; i < self->solutions->len; i++)
    examine (&target, self->problem, self->solutions->pdata[i]);
  g_array_append_val (self->targets, target);
}

/* The error of a target over the tolerance at `level`, for the quantity that is worst. A moment that is small
 * all over the plate is judged by the largest stress. */
static double
get_excess (const Refinement *self, const Target *target, int level, int *quantity)
{
  double moment =
      self->largest[PL_FIELD_STRESS] / pl_section_get_surface_stress (&self->problem->plate->section, 1);
  double worst = 0;

  for (int k = 0; k < PL_N_TABULATED_FIELDS && target->coarseness > 1; k++)
    {
      double error = target->errors[k], scale = self->largest[k];

      if (k >= PL_FIELD_M_XX && k <= PL_FIELD_M_XY)
        scale = fmax (scale, moment / 2);
      if (target->probe == NULL)
        error = fmin (error, target->bounds[k] - self->largest[k]);
      if (error > worst * tolerances[k][level] * scale && scale > 0)
        {
          worst = error / (tolerances[k][level] * scale);
          *quantity = k;
        }
    }
  return worst;
}

/* Finds the largest values so far, and makes targets of the places where the moments and w have them. */
static void
update (Refinement *self)
{
  PlRefinementZone zone;

  for (guint i = 0; i < self->targets->len; i++)
    examine (&g_array_index (self->targets, Target, i), self->problem,
             self->solutions->pdata[self->solutions->len - 1]);
  for (int k = 0; k < PL_N_TABULATED_FIELDS; k++)
    {
      PlExtremum extremum = pl_static_solutions_find_extremum (self->solutions, k);

      self->largest[k] = fabs (extremum.value);
      if (!is_shear (k) && k != PL_FIELD_M_XY
          && pl_load_survey_find_zone (self->problem->survey, extremum.point, &zone))
        {
          guint count = self->targets->len;

          add_target (self, zone, NULL);
          for (int q = PL_FIELD_Q_X; q <= PL_FIELD_Q_Y && self->targets->len > count; q++)
            g_array_index (self->targets, Target, count).errors[q] = 0;
        }
    }
}

static int
compare_targets (gconstpointer first, gconstpointer second)
{
  const Target *a = *(Target *const *) first, *b = *(Target *const *) second;

  if ((a->probe != NULL) != (b->probe != NULL))
    return a->probe != NULL ? -1 : 1;
  if ((float) a->urgency != (float) b->urgency)
    return a->urgency > b->urgency ? -1 : 1;
  return pl_compare_zones (&a->zone, &b->zone);
}

/* The zones that are still worth a solve, the most urgent first. That one is not offered again. */
static GArray *
list_pending (Refinement *self)
{
  g_autoptr (GPtrArray) pending = g_ptr_array_new ();
  GArray *zones = g_array_new (FALSE, FALSE, sizeof (PlRefinementZone));
  int quantity;

  for (guint i = 0; i < self->targets->len; i++)
    {
      Target *target = &g_array_index (self->targets, Target, i);

      target->urgency = get_excess (self, target, 0, &quantity);
      if (!target->is_tried && target->urgency > 1)
        g_ptr_array_add (pending, target);
    }
  g_ptr_array_sort (pending, compare_targets);
  for (guint i = 0; i < pending->len; i++)
    {
      ((Target *) pending->pdata[i])->is_tried |= i == 0;
      g_array_append_val (zones, ((Target *) pending->pdata[i])->zone);
    }
  return zones;
}

static gboolean
may_solve_again (const Refinement *self)
{
  const PlStaticProblem *problem = self->problem;
  double n_nodes = 0;

  for (guint i = 0; i < self->solutions->len; i++)
    n_nodes += pl_static_solution_get_mesh (self->solutions->pdata[i])->n_nodes;
  for (int k = 0; k < problem->plate->n_loads; k++)
    if (problem->survey->statuses[k] == PL_LOAD_INACCURATE)
      return FALSE;
  return pl_mesher_follows_loads (problem->plate, problem->purpose) && self->solutions->len < MAX_SOLUTIONS
         && n_nodes < MAX_NODES * (problem->purpose == PL_MESH_REFERENCE ? 2 : 1);
}

static void
warn_of_targets (const Refinement *self, gboolean at_probes, GPtrArray *warnings)
{
  const PlPlate *plate = self->problem->plate;
  const Target *worst = NULL;
  double max_excess = 1;
  int count = 0, quantity;

  for (const Target *target = (Target *) self->targets->data;
       target < (Target *) self->targets->data + self->targets->len; target++)
    {
      double excess = (target->probe != NULL) == at_probes ? get_excess (self, target, 1, &quantity) : 0;

      count += excess > 1;
      worst = excess > max_excess ? target : worst;
      max_excess = fmax (max_excess, excess);
    }
  if (worst == NULL)
    return;

  const char *id = pl_load_survey_get_id (self->problem->survey, worst->zone.load),
             *advice = pl_plate_get_mesh_advice (plate);

  if (worst->probe == NULL)
    g_ptr_array_add (
        warnings,
        g_strdup_printf (_ ("the mesh does not resolve [%s], so the largest values may be too low; %s"), id,
                         advice));
  else if (count == 1)
    g_ptr_array_add (
        warnings, g_strdup_printf (
                      _ ("the mesh does not resolve [%s], so the results at the probe “%s” may be wrong; %s"),
                      id, worst->probe->name, advice));
  else
    g_ptr_array_add (warnings,
                     g_strdup_printf (_ ("the mesh does not resolve the loads at %d probes, so their results "
                                         "may be wrong, most of all those of “%s”; %s"),
                                      count, worst->probe->name, advice));
}

static void
warn_of_variations (const Refinement *self, GPtrArray *warnings)
{
  const PlPlate *plate = self->problem->plate;
  const GArray *variations = self->problem->survey->variations;

  for (guint k = 0; k < variations->len; k++)
    {
      const PlLoadVariation *variation = &g_array_index (variations, PlLoadVariation, k);

      if (pl_mesh_get_variation_coarseness (pl_static_solution_get_mesh (self->solutions->pdata[0]), plate,
                                            variation)
              > 1.5
          && pl_section_get_surface_stress (pl_plate_get_section_at (plate, variation->point),
                                            variation->moment)
                 > 5 * tolerances[PL_FIELD_STRESS][1] * self->largest[PL_FIELD_STRESS])
        {
          g_ptr_array_add (warnings,
                           g_strdup_printf (_ ("the profile of [%s] varies faster than the mesh can follow, "
                                               "so the stresses may be wrong; %s"),
                                            plate->loads[variation->load].id,
                                            plate->divisions > 0 || plate->scheme == PL_SCHEME_LAGRANGE
                                                ? pl_plate_get_mesh_advice (plate)
                                                : _ ("smooth it, or model a part of the plate")));
          return;
        }
    }
}

gboolean
pl_static_solutions_refine (GPtrArray *solutions, const PlStaticProblem *problem, const PlProbe *probes,
                            int n_probes, GPtrArray *warnings, GError **error)
{
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (Target));
  Refinement self = { solutions, problem, .targets = targets };
  PlRefinementZone zone;

  for (int k = 0; k < n_probes; k++)
    if (pl_load_survey_find_zone (problem->survey, probes[k].point, &zone))
      add_target (&self, zone, &probes[k]);
  for (guint k = 0; k < problem->survey->clusters->len; k++)
    add_target (&self, g_array_index (problem->survey->clusters, PlRefinementZone, k), NULL);

  for (update (&self); may_solve_again (&self); update (&self))
    {
      g_autoptr (GArray) zones = list_pending (&self);

      if (zones->len == 0)
        break;

      PlStaticSolution *solution = pl_static_solution_new (problem, zones, TRUE, error);

      if (solution == NULL)
        return FALSE;
      g_ptr_array_add (solutions, solution);
    }
  warn_of_targets (&self, TRUE, warnings);
  warn_of_targets (&self, FALSE, warnings);
  warn_of_variations (&self, warnings);
  return TRUE;
}
