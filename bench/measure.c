/* Usage: measure step|modes FILE DIVISIONS
 * Prints the plate's unknowns at order 6, and the nanoseconds that one Verlet step or 20 modes take. */
#include "model/edit/edit.h"
#include "model/file/plate-file.h"
#include "model/file/plate-read.h"
#include "startup.h"
#include "study/modal-study.h"
#include "study/simulation/simulation.h"

#define MODES 20
#define BATCHES 7
#define STEPS_PER_BATCH 300

static double
time_modes (const PlPlate *plate, GError **error)
{
  g_autoptr (GTimer) timer = g_timer_new ();
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes (plate, MODES, NULL, error);

  return modes != NULL ? g_timer_elapsed (timer, NULL) : NAN;
}

/* The loads and the samples of the run are included. */
static double
time_step (const PlPlate *plate, GError **error)
{
  g_autoptr (PlPlateModes) modes = pl_plate_solve_modes_for_run (plate, NULL, error);
  g_autoptr (PlSimulation) simulation = modes != NULL ? pl_simulation_new (plate, modes, NULL, error) : NULL;
  g_autoptr (PlTimeHistory) history = simulation != NULL ? pl_simulation_begin_history (simulation) : NULL;
  double best = INFINITY;

  for (int k = 0; k < BATCHES; k++)
    {
      g_autoptr (GTimer) timer = g_timer_new ();

      if (simulation == NULL
          || !pl_simulation_advance (simulation, INFINITY, STEPS_PER_BATCH, history, error))
        return NAN;
      best = fmin (best, g_timer_elapsed (timer, NULL) / STEPS_PER_BATCH);
    }
  return best;
}

static int
count_unknowns (const PlPlate *plate, GError **error)
{
  g_autoptr (PlDiscretisation) discretisation =
      pl_plate_discretise (plate, (PlMeshRequest){ .purpose = PL_MESH_MODES }, error);

  return discretisation != NULL ? discretisation->system->n_velocities : 0;
}

int
main (int argc, char **argv)
{
  if (argc != 4)
    {
      g_printerr ("Usage: measure step|modes FILE DIVISIONS\n");
      return 2;
    }
  pl_start_up ();

  g_autoptr (GError) error = NULL;
  g_autoptr (GFile) file = g_file_new_for_commandline_arg (argv[2]);
  g_autoptr (PlPlate) given = pl_plate_load (file, &error);
  g_autoptr (PlPlate) raised = given != NULL ? pl_plate_with_key (given, "mesh", "order", "6", &error) : NULL;
  g_autoptr (PlPlate) plate =
      raised != NULL ? pl_plate_with_key (raised, "mesh", "divisions", argv[3], &error) : NULL;
  int unknowns = plate != NULL ? count_unknowns (plate, &error) : 0;

  if (unknowns > 0)
    g_print ("%d %.0f\n", unknowns,
             1e9 * (g_str_equal (argv[1], "step") ? time_step : time_modes) (plate, &error));
  if (error != NULL)
    g_printerr ("%s\n", error->message);
  return error != NULL;
}
