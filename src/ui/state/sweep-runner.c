#include "state/sweep-runner.h"

#include "state/background-task.h"
#include "state/signals.h"

struct _PlSweepRunner
{
  GObject parent;
  PlEditor *editor;
  gboolean enabled;
  PlSweepRequest request;

  PlSweep *sweep;
  char *error_message;
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (PlSweepRunner, pl_sweep_runner, G_TYPE_OBJECT)

static void start_next_task (PlSweepRunner *self);

static gboolean
add_row (gpointer sweep, GCancellable *cancellable, GError **error)
{
  return pl_sweep_step (sweep, cancellable, error);
}

static void
on_row_done (gpointer owner, gpointer sweep, const GError *error)
{
  PlSweepRunner *self = owner;

  pl_sweep_free (self->sweep);
  self->sweep = pl_sweep_copy (sweep);
  self->error_message = error != NULL ? g_strdup (error->message) : NULL;
  start_next_task (self);
}

static void
start_next_task (PlSweepRunner *self)
{
  static const PlBackgroundTask task_type = { add_row, on_row_done, (GDestroyNotify) pl_sweep_free };

  if (self->sweep != NULL && self->cancellable == NULL && self->error_message == NULL
      && !pl_sweep_is_complete (self->sweep))
    pl_background_task_start (&task_type, &self->cancellable, self, pl_sweep_copy (self->sweep));
  g_signal_emit_by_name (self, "changed");
}

static void
clear (PlSweepRunner *self)
{
  pl_background_task_cancel (&self->cancellable);
  g_clear_pointer (&self->sweep, pl_sweep_free);
  g_clear_pointer (&self->error_message, g_free);
}

static void
invalidate (PlSweepRunner *self)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  g_autoptr (GError) error = NULL;

  if (!self->enabled)
    return;

  g_autoptr (PlSweep) sweep = pl_sweep_new (plate, self->request, NULL);

  if (sweep == NULL)
    {
      self->request = PL_DEFAULT_SWEEP;
      sweep = pl_sweep_new (plate, self->request, &error);
    }
  if (sweep == NULL || self->sweep == NULL || !pl_sweep_equal (sweep, self->sweep))
    {
      clear (self);
      self->sweep = g_steal_pointer (&sweep);
      self->error_message = error != NULL ? g_strdup (error->message) : NULL;
    }
  start_next_task (self);
}

static void
on_opened (PlSweepRunner *self)
{
  self->request = PL_DEFAULT_SWEEP;
  invalidate (self);
}

static void
pl_sweep_runner_finalize (GObject *object)
{
  clear (PL_SWEEP_RUNNER (object));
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
  pl_connect (editor, "changed", invalidate, self);
  pl_connect (editor, "opened", on_opened, self);
  return self;
}

void
pl_sweep_runner_set_enabled (PlSweepRunner *self, gboolean enabled)
{
  if (enabled == self->enabled)
    return;
  self->enabled = enabled;
  pl_background_task_cancel (&self->cancellable);
  invalidate (self);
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
  invalidate (self);
  return TRUE;
}

const PlSweep *
pl_sweep_runner_get_sweep (PlSweepRunner *self)
{
  return self->enabled ? self->sweep : NULL;
}

const char *
pl_sweep_runner_get_error_message (PlSweepRunner *self)
{
  return self->error_message;
}
