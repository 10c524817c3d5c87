#include "command.h"
#include "export/csv.h"
#include "model/regions.h"

#include <glib/gi18n.h>

static gboolean estimate;

static const GOptionEntry options[] = {
  { "estimate", 0, 0, G_OPTION_ARG_NONE, &estimate,
    N_ ("Add each value’s error, from a second solve on a finer mesh"), NULL },
  G_OPTION_ENTRY_NULL,
};

PlStaticStudy *
pl_command_solve_statics (const PlPlate *plate, const PlPlateModes *modes, GError **error)
{
  g_autoptr (PlStaticStudy) statics = pl_static_study_solve (plate, modes, NULL, error);

  if (statics == NULL || !pl_command_check_devices (plate, error))
    return NULL;
  for (guint i = 0; i < statics->warnings->len; i++)
    pl_command_warn (plate, statics->warnings->pdata[i]);
  pl_command_warn_of_run_loads (plate);
  if (pl_plate_count_loads (statics->plate, TRUE) > 0)
    pl_command_warn (plate,
                     _ ("a support that keeps moving has no static state, so the driven ones stay still"));
  if (pl_plate_count_loads (statics->plate, FALSE) == 0)
    pl_command_warn (plate, _ ("nothing loads the plate; add a [load NAME] section"));
  if (fabs (statics->extrema[PL_FIELD_W].value) > pl_plate_get_thicknesses (plate).least)
    pl_command_warn_of_deflection (plate);
  if (statics->peaks[PL_FIELD_STRESS] == PL_PEAK_AT_CORNER)
    pl_command_warn (plate, _ ("the largest stress is at a corner where the theory gives it no bound, so it "
                               "depends on the mesh"));
  else if (statics->peaks[PL_FIELD_M_XX] == PL_PEAK_AT_CORNER
           || statics->peaks[PL_FIELD_M_YY] == PL_PEAK_AT_CORNER)
    pl_command_warn (plate, _ ("a largest bending moment is at a corner where the theory gives it no bound, "
                               "so it depends on the mesh"));
  if (statics->peaks[PL_FIELD_STRESS] == PL_PEAK_AT_LOAD_END)
    pl_command_warn (plate, _ ("the largest stress is where a moment on an edge ends abruptly, so it depends "
                               "on the mesh; let the profile fall smoothly"));
  if (statics->peaks[PL_FIELD_Q_X] == PL_PEAK_AT_OBLIQUE_LINE
      || statics->peaks[PL_FIELD_Q_Y] == PL_PEAK_AT_OBLIQUE_LINE)
    pl_command_warn (plate,
                     /* xgettext:no-c-format */
                     _ ("the largest shear force is beside a narrow load that runs across the cells, where "
                        "it may be 30% too high; read it at a probe beside the load"));
  return g_steal_pointer (&statics);
}

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  g_autoptr (PlPlateModes) modes = NULL;
  g_autoptr (PlStaticStudy) statics =
      pl_command_place_probes (plate, &modes, error) ? pl_command_solve_statics (plate, modes, error) : NULL;
  g_autoptr (PlStaticStudy) reference =
      statics != NULL && estimate ? pl_static_study_solve_reference (statics, NULL, error) : NULL;

  return statics != NULL && (reference != NULL || !estimate) ? pl_csv_from_statics (statics, reference)
                                                             : NULL;
}

const PlCommand pl_command_static = {
  .name = "static",
  .summary = N_ ("The deflection, the stresses and the reactions at rest, as CSV"),
  .examples = { "slab.plate --estimate",
                "slab.plate --set plate.thickness=250mm --set load.crowd.value=-5kPa" },
  .options = options,
  .execute = execute,
};
