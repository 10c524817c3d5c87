#include "study/simulation/run-warnings.h"

#include "model/locale.h"
#include "study/simulation/basis-choice.h"
#include "study/simulation/load-signals.h"

#include <glib/gi18n.h>

static const char *
get_bandwidth_remedy (const PlTimeGrid *self, const PlPlate *plate)
{
  if (pl_plate_has_own_numerics (plate))
    return _ ("use a finer mesh, or leave the mesh and the step automatic");
  if (self->n_modes > 0)
    return _ ("make the load slower or wider, shorten the run, or set the basis to full, which takes longer");
  return _ ("make the load slower or wider, or shorten the run");
}

static char *
explain_error (const PlTimeGrid *self, const PlPlate *plate)
{
  gboolean is_deflection = self->error.deflection > pl_plate_get_max_error (plate);
  double percent = ceil (100 * fmin (is_deflection ? self->error.deflection : self->error.energy, 1));
  g_autofree char *bandwidth = pl_quantity_show (self->bandwidth, PL_FREQUENCY, NULL, 2);
  g_autofree char *step = pl_quantity_show (self->step, PL_TIME, NULL, 3);

  if (!is_deflection && self->limit != PL_LIMIT_DAMPING_RATIO)
    return g_strdup_printf (
        _ ("the plate is set vibrating above the %s that this run follows, so its energies "
           "may be off by %.0f%%, though its deflections hold; %s"),
        bandwidth, percent, get_bandwidth_remedy (self, plate));
  switch (self->limit)
    {
    case PL_LIMIT_STEP:
      return g_strdup_printf (_ ("a step of %s is too long for the plate’s fastest vibrations, so the "
                                 "deflections may be off by %.0f%%; shorten the run, or set a shorter step"),
                              step, percent);
    case PL_LIMIT_BOUNDARY_LAYERS:
      if (self->n_modes > 0)
        return g_strdup_printf (
            _ ("the frequencies are not exact enough to keep the phase for so long, so the deflections may "
               "be off by %.0f%%; shorten the run, or raise the accuracy"),
            percent);
      return g_strdup_printf (
          _ ("the mesh of the full basis is too coarse at the edges to keep the phase for so long, so "
             "the deflections may be off by %.0f%%; shorten the run, or use the modal basis"),
          percent);
    case PL_LIMIT_DAMPING_RATIO:
      return g_strdup_printf (_ ("the full basis has the damping ratio in its lowest modes only, so the "
                                 "results may be off by %.0f%%; use the modal basis, or Rayleigh damping"),
                              percent);
    default:
      return g_strdup_printf (_ ("the plate is set vibrating faster than this run can follow, so its "
                                 "deflections may be off by %.0f%%; %s"),
                              percent, get_bandwidth_remedy (self, plate));
    }
}

/* There is no warning of aliasing if the user has chosen the number of samples. */
char *
pl_time_grid_get_warning (const PlTimeGrid *self, const PlPlate *plate)
{
  if (self->unresolved_load != PL_NO_LOAD)
    {
      g_autofree char *step = pl_quantity_show (self->step, PL_TIME, NULL, 3);

      return g_strdup_printf (
          _ ("a step of %s misses much of the signal of [%s], so this run is not to be trusted; "
             "shorten the run, or set a shorter step"),
          step, plate->loads[self->unresolved_load].id);
    }
  if (self->untabulated_load != PL_NO_LOAD)
    return g_strdup_printf (_ ("[%s] changes too often or travels too far to be followed, so this run is not "
                               "to be trusted; shorten the run, or make the load slower or wider"),
                            plate->loads[self->untabulated_load].id);
  if (self->silent_load != PL_NO_LOAD)
    {
      g_autofree char *end = pl_quantity_show (self->end, PL_TIME, NULL, 3);

      return g_strdup_printf (
          _ ("[%s] comes to nothing: its signal is zero until the run ends at %s, and a bare "
             "number is in seconds"),
          plate->loads[self->silent_load].id, end);
    }
  if (self->has_spurious_growth)
    return g_strdup (
        _ ("the feedback acts strongly on modes above those that this run follows, so its growth is "
           "not to be trusted; lower the gain, or set the basis to full"));
  if (fmax (self->error.deflection, self->error.energy) > pl_plate_get_max_error (plate))
    return explain_error (self, plate);
  if (self->aliased_load != PL_NO_LOAD && pl_document_get (plate->document, "time", "samples") == NULL)
    return g_strdup_printf (
        _ ("the signal of [%s] swings too fast for %d samples to show; shorten the run, or "
           "take more samples"),
        plate->loads[self->aliased_load].id, plate->samples);
  return NULL;
}
