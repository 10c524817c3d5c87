#include "study/load-warnings.h"

#include "mesh/dispersion.h"
#include "study/modal-study.h"

#include <glib/gi18n.h>

/* The largest bending moment is about this fraction of the loads' forces, and an error of this fraction of
 * that is warned of. */
#define MOMENT_PER_FORCE 0.1
#define MOMENT_TOLERANCE 0.01

static gboolean
changes_with_time (const PlLoad *load)
{
  return g_regex_match_simple ("(?<![a-z_])t(?![a-z0-9_])", load->profile, G_REGEX_CASELESS, 0);
}

/* As far as its bounds over the plate and the whole run can tell. */
static gboolean
is_always_zero (const PlPlate *plate, const PlLoad *load)
{
  g_autoptr (PlFormula) profile = pl_formula_new_for_plate (load->profile, PL_FORMULA_PROFILE, plate, NULL);
  PlVec2 low = plate->geometry->low, high = plate->geometry->high;
  double end = plate->end > 0 && !pl_formula_mentions_period (load->profile) ? plate->end : G_MAXFLOAT;
  PlInterval range = pl_formula_bound (profile, (PlInterval){ low.x, high.x }, (PlInterval){ low.y, high.y },
                                       (PlInterval){ 0, end })
                         .range;

  return range.low == 0 && range.high == 0;
}

static char *
explain_vanishing (const PlPlate *plate, const PlLoad *load)
{
  return g_strdup_printf (plate->geometry->low.x < 0
                              ? _ ("[%s] comes to nothing, since its profile is zero wherever it acts; x and "
                                   "y are in metres from the centre")
                              : _ ("[%s] comes to nothing, since its profile is zero wherever it acts; x and "
                                   "y are in metres from the lower left corner"),
                          load->id);
}

void
pl_load_survey_add_warnings (const PlLoadSurvey *survey, gboolean is_run, GPtrArray *warnings)
{
  const PlPlate *plate = survey->plate;

  for (int k = 0; k < plate->n_loads; k++)
    {
      const PlLoad *load = &plate->loads[k];
      gboolean travels = changes_with_time (load) && load->value != 0;

      if (survey->statuses[k] == PL_LOAD_VANISHES && travels && !is_run)
        g_ptr_array_add (warnings, g_strdup_printf (_ ("[%s] comes to nothing, since only a run follows the "
                                                       "t in its profile, which is zero at t = 0"),
                                                    load->id));
      else if (survey->statuses[k] == PL_LOAD_VANISHES && (!travels || is_always_zero (plate, load)))
        g_ptr_array_add (warnings, explain_vanishing (plate, load));
      else if (travels && !is_run)
        g_ptr_array_add (
            warnings,
            g_strdup_printf (_ ("the profile of [%s] is taken at t = 0; only a run follows it in time"),
                             load->id));
      if (survey->statuses[k] == PL_LOAD_INACCURATE)
        g_ptr_array_add (warnings,
                         g_strdup_printf (_ ("[%s] has more detail than can be integrated, so its force may "
                                             "be wrong; simplify its profile or its path"),
                                          load->id));
    }
}

void
pl_plate_add_load_warnings (const PlPlate *plate, gboolean is_run, GPtrArray *warnings)
{
  g_autoptr (PlLoadSurvey) survey = pl_load_survey_new (plate, 2 * G_PI / pl_typical_omega (plate), NULL);

  pl_load_survey_add_warnings (survey, is_run, warnings);
}

void
pl_mesh_add_probe_warnings (const PlMesh *mesh, const PlLoadSurvey *survey, const PlProbe *probes,
                            int n_probes, GPtrArray *warnings)
{
  const PlPlate *plate = survey->plate;
  PlRefinementZone zone;

  for (const PlProbe *probe = probes; probe < probes + n_probes; probe++)
    if (pl_load_survey_find_zone (survey, probe->point, &zone)
        && pl_mesh_estimate_missed_load (mesh, survey, &zone) * PL_MOMENT_PER_MISSED_LOAD
               > MOMENT_TOLERANCE * MOMENT_PER_FORCE
                     * pl_load_samples_sum (survey->samples, probe->point, plate->geometry->narrowest))
      {
        g_ptr_array_add (
            warnings,
            g_strdup_printf (
                _ ("the mesh does not resolve [%s], so the results at the probe “%s” may be wrong; %s"),
                pl_load_survey_get_id (survey, zone.load), probe->name, pl_plate_get_mesh_advice (plate)));
        return;
      }

  /* Unlike a force, a motion that is too short for the cells is wrong far away too. */
  for (guint k = 0; k < survey->clusters->len; k++)
    {
      const PlRefinementZone *cluster = &g_array_index (survey->clusters, PlRefinementZone, k);
      const PlLoad *load = cluster->load < plate->n_loads ? &plate->loads[cluster->load] : NULL;

      if (load != NULL && pl_load_kind_get (load->type)->is_prescribed
          && pl_mesh_get_coarseness (mesh, plate, cluster) > 2)
        {
          g_ptr_array_add (warnings, g_strdup_printf (_ ("the mesh does not resolve the short stretch that "
                                                         "[%s] drives, so the response may be wrong; %s"),
                                                      load->id, pl_plate_get_mesh_advice (plate)));
          return;
        }
    }
}

const char *
pl_plate_get_mesh_advice (const PlPlate *plate)
{
  if (plate->scheme == PL_SCHEME_LAGRANGE)
    return _ ("use the spectral scheme");
  if (plate->divisions > 0)
    return _ ("set the divisions to auto");
  if (plate->order > 0 && plate->order < 5)
    return _ ("set the order to auto");
  return _ ("spread the load more widely, or keep fewer loads and probes");
}

gboolean
pl_plate_find_profile_period (const PlPlate *plate, const PlPlateModes *modes, double *period,
                              GCancellable *cancellable, GError **error)
{
  gboolean is_needed = FALSE;

  *period = 1;
  for (int k = 0; k < plate->n_loads; k++)
    is_needed |= pl_formula_mentions_period (plate->loads[k].profile);
  if (!is_needed)
    return TRUE;

  g_autoptr (PlPlateModes) found =
      modes != NULL ? pl_plate_modes_ref (modes) : pl_plate_solve_modes (plate, 1, cancellable, error);

  if (found != NULL)
    *period = pl_plate_modes_get_period (found);
  return found != NULL;
}
