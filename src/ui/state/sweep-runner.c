#include "state/sweep-runner.h"

#include "state/background-task.h"
#include "state/signals.h"

struct _PlSweepRunner
{
  GObject parent;
  PlEditor *editor;
  gboolean wanted;
  PlSweepRequest request;

  PlSweep *sweep;
  char *problem;
  GCancellable *errand;
};

G_DEFINE_FINAL_TYPE (PlSweepRunner, pl_sweep_runner, G_TYPE_OBJECT)

static void go_on (PlSweepRunner *self);

static gboolean
add_row (gpointer sweep, GCancellable *cancellable, GError **error)
{
  return pl_sweep_step (sweep, cancellable, error);
}

static void
take_row (gpointer owner, gpointer sweep, const GError *error)
{
  PlSweepRunner *self = owner;

  pl_sweep_free (self->sweep);
  self->sweep = pl_sweep_copy (sweep);
  self->problem = error != NULL ? g_strdup (error->message) : NULL;
  go_on (self);
}

static void
go_on (PlSweepRunner *self)
{
  static const PlBackgroundTask errand = { add_row, take_row, (GDestroyNotify) pl_sweep_free };

  if (self->sweep != NULL && self->errand == NULL && self->problem == NULL
      && !pl_sweep_is_complete (self->sweep))
    pl_background_task_start (&errand, &self->errand, self, pl_sweep_copy (self->sweep));
  g_signal_emit_by_name (self, "changed");
}

static void
forget (PlSweepRunner *self)
{
  pl_background_task_cancel (&self->errand);
  g_clear_pointer (&self->sweep, pl_sweep_free);
  g_clear_pointer (&self->problem, g_free);
}

static void
renew (PlSweepRunner *self)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  g_autoptr (GError) error = NULL;

  if (!self->wanted)
    return;

  g_autoptr (PlSweep) sweep = pl_sweep_new (plate, self->request, NULL);

  if (sweep == NULL)
    {
      self->request = PL_DEFAULT_SWEEP;
      sweep = pl_sweep_new (plate, self->request, &error);
    }
  if (sweep == NULL || self->sweep == NULL || !pl_sweep_equal (sweep, self->sweep))
    {
      forget (self);
      self->sweep = g_steal_pointer (&sweep);
      self->problem = error != NULL ? g_strdup (error->message) : NULL;
    }
  go_on (self);
}

static void
on_opened (PlSweepRunner *self)
{
  self->request = PL_DEFAULT_SWEEP;
  renew (self);
}

static void
pl_sweep_runner_finalize (GObject *object)
{
  forget (PL_SWEEP_RUNNER (object));
  g_object_unref (PL_SWEEP_RUNNER (object)->editor);
  G_OBJECT_CLASS (pl_sweep_runner_parent_class)->finalize (object);
}

static void
pl_sweep_runner_class_init (PlSweepRunnerClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_sweep_runner_finalize;
  pl_signals_add (PL_TYPE_SWEEP_RUNNER, "changed", NULL);
}

static void
pl_sweep_runner_init (PlSweepRunner *self)
{
  self->request = PL_DEFAULT_SWEEP;
}

PlSweepRunner *
pl_sweep_runner_new (PlEditor *editor)
{
  PlSweepRunner *self = g_object_new (PL_TYPE_SWEEP_RUNNER, NULL);

  self->editor = g_object_ref (editor);
  pl_listen (editor, "changed", renew, self);
  pl_listen (editor, "opened", on_opened, self);
  return self;
}

void
pl_sweep_runner_set_wanted (PlSweepRunner *self, gboolean wanted)
{
  if (wanted == self->wanted)
    return;
  self->wanted = wanted;
  pl_background_task_cancel (&self->errand);
  renew (self);
}

PlSweepRequest
pl_sweep_runner_get_request (PlSweepRunner *self)
{
  return self->request;
}

gboolean
pl_sweep_runner_set_request (PlSweepRunner *self, PlSweepRequest request, GError **error)
{
  g_autoptr (PlSweep) sweep = pl_sweep_new (pl_editor_get_plate (self->editor), request, error);

  if (sweep == NULL)
    return FALSE;
  self->request = request;
  renew (self);
  return TRUE;
}

const PlSweep *
pl_sweep_runner_get_sweep (PlSweepRunner *self)
{
  return self->wanted ? self->sweep : NULL;
}

const char *
pl_sweep_runner_get_problem (PlSweepRunner *self)
{
  return self->problem;
}
