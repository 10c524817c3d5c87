#include "command.h"
#include "export/csv.h"

#include <glib/gi18n.h>

PlStaticStudy *
pl_command_solve_statics (const PlPlate *plate, const PlPlateModes *modes, GError **error)
{
  g_autoptr (PlStaticStudy) statics = pl_static_study_solve (plate, modes, NULL, error);

  if (statics == NULL)
    return NULL;
  if (pl_plate_count_loads (plate, TRUE) > 0)
    pl_command_warn (plate,
                     _ ("a support that keeps moving has no static state, so the driven ones stay still"));
  if (pl_plate_count_loads (plate, FALSE) == 0)
    pl_command_warn (plate, _ ("nothing loads the plate; add a [load NAME] section"));
  if (fabs (statics->extrema[PL_FIELD_W].value) > plate->thickness)
    pl_command_warn_of_deflection (plate);
  if (pl_static_study_is_singular (statics, PL_FIELD_STRESS))
    pl_command_warn (plate, _ ("the largest stress is at a corner where the theory gives it no bound, so it "
                               "depends on the mesh"));
  return g_steal_pointer (&statics);
}

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  g_autoptr (PlPlateModes) modes = NULL;
  g_autoptr (PlStaticStudy) statics =
      pl_command_place_probes (plate, &modes, error) ? pl_command_solve_statics (plate, modes, error) : NULL;

  return statics != NULL ? pl_csv_from_statics (statics) : NULL;
}

const PlCommand pl_command_static = {
  .name = "static",
  .summary = N_ ("The deflection, the stresses and the reactions at rest, as CSV"),
  .examples = { "slab.plate", "slab.plate --set plate.thickness=250mm --set load.crowd.value=-5kPa" },
  .execute = execute,
};
