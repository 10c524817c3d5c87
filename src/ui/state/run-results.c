#include "state/run-results.h"

#include "plots/history-plots.h"

/* Multiples of the run's own peak deflection: what a strike adds, and how far the pointer can pull. */
#define STRIKE_FACTOR (-0.7)
#define PULL_FACTOR 1.4

void
pl_run_results_init (PlRunResults *self)
{
  *self = (PlRunResults){ .kept = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_time_history_free) };
}

void
pl_run_results_clear (PlRunResults *self)
{
  pl_run_results_drop_run (self);
  g_clear_pointer (&self->kept, g_ptr_array_unref);
}

void
pl_run_results_drop_run (PlRunResults *self)
{
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  g_clear_pointer (&self->plate, pl_plate_unref);
  g_clear_pointer (&self->history, pl_time_history_free);
  g_clear_pointer (&self->snapshot, pl_field_snapshot_unref);
}

void
pl_run_results_start (PlRunResults *self, const PlPlateModes *modes, const PlPlate *plate,
                      PlSolverUpdate *update)
{
  pl_run_results_drop_run (self);
  self->modes = pl_plate_modes_ref (modes);
  self->plate = pl_plate_ref (plate);
  self->history = g_steal_pointer (&update->rows);
  self->peak = self->initial_peak = update->peak;
}

void
pl_run_results_take_snapshot (PlRunResults *self, PlSolverUpdate *update)
{
  if (update->snapshot != NULL)
    {
      g_clear_pointer (&self->snapshot, pl_field_snapshot_unref);
      self->snapshot = g_steal_pointer (&update->snapshot);
    }
  self->peak = fmax (self->peak, pl_field_snapshot_get_deflection (self->snapshot));
}

void
pl_run_results_size_load_event (PlRunResults *self, PlLoadEvent *event)
{
  double size = self->initial_peak > 0 ? self->initial_peak : PL_AUTO_AMPLITUDE * self->plate->thickness;

  if (event->kind > PL_LOAD_EVENT_GRAB)
    return;
  event->size =
      event->kind == PL_LOAD_EVENT_STRIKE ? STRIKE_FACTOR * size : fmax (PULL_FACTOR * size, self->peak);
  self->peak = fmax (self->peak, size);
}

void
pl_run_results_keep (PlRunResults *self)
{
  if (self->kept->len == PL_MAX_KEPT_RUNS)
    g_ptr_array_remove_index (self->kept, 0);
  g_ptr_array_add (self->kept, pl_time_history_copy (self->history));
}

gboolean
pl_run_results_get_scene (const PlRunResults *self, PlScene *scene)
{
  if (self->history == NULL)
    return FALSE;
  *scene = pl_scene_of_motion (self->modes, self->history, self->snapshot, self->peak);
  scene->plate = self->plate;
  scene->kept_runs = self->kept;
  return TRUE;
}
