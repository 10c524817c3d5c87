#include "state/sweep-runner.h"

#include "state/background-task.h"
#include "state/signals.h"

struct _PlSweeper
{
  GObject parent;
  PlEditor *editor;
  gboolean wanted;
  PlSweepRequest request;

  PlSweep *sweep;
  char *problem;
  GCancellable *errand;
};

G_DEFINE_FINAL_TYPE (PlSweeper, pl_sweeper, G_TYPE_OBJECT)

static void go_on (PlSweeper *self);

static gboolean
add_row (gpointer sweep, GCancellable *cancellable, GError **error)
{
  return pl_sweep_step (sweep, cancellable, error);
}

static void
take_row (gpointer owner, gpointer sweep, const GError *error)
{
  PlSweeper *self = owner;

  pl_sweep_free (self->sweep);
  self->sweep = pl_sweep_copy (sweep);
  self->problem = error != NULL ? g_strdup (error->message) : NULL;
  go_on (self);
}

static void
go_on (PlSweeper *self)
{
  static const PlErrand errand = { add_row, take_row, (GDestroyNotify) pl_sweep_free };

  if (self->sweep != NULL && self->errand == NULL && self->problem == NULL
      && !pl_sweep_is_complete (self->sweep))
    pl_errand_start (&errand, &self->errand, self, pl_sweep_copy (self->sweep));
  g_signal_emit_by_name (self, "changed");
}

static void
forget (PlSweeper *self)
{
  pl_errand_cancel (&self->errand);
  g_clear_pointer (&self->sweep, pl_sweep_free);
  g_clear_pointer (&self->problem, g_free);
}

static void
renew (PlSweeper *self)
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
on_opened (PlSweeper *self)
{
  self->request = PL_DEFAULT_SWEEP;
  renew (self);
}

static void
pl_sweeper_finalize (GObject *object)
{
  forget (PL_SWEEPER (object));
  g_object_unref (PL_SWEEPER (object)->editor);
  G_OBJECT_CLASS (pl_sweeper_parent_class)->finalize (object);
}

static void
pl_sweeper_class_init (PlSweeperClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_sweeper_finalize;
  pl_signals_add (PL_TYPE_SWEEPER, "changed", NULL);
}

static void
pl_sweeper_init (PlSweeper *self)
{
  self->request = PL_DEFAULT_SWEEP;
}

PlSweeper *
pl_sweeper_new (PlEditor *editor)
{
  PlSweeper *self = g_object_new (PL_TYPE_SWEEPER, NULL);

  self->editor = g_object_ref (editor);
  pl_listen (editor, "changed", renew, self);
  pl_listen (editor, "opened", on_opened, self);
  return self;
}

void
pl_sweeper_set_wanted (PlSweeper *self, gboolean wanted)
{
  if (wanted == self->wanted)
    return;
  self->wanted = wanted;
  pl_errand_cancel (&self->errand);
  renew (self);
}

PlSweepRequest
pl_sweeper_get_request (PlSweeper *self)
{
  return self->request;
}

gboolean
pl_sweeper_set_request (PlSweeper *self, PlSweepRequest request, GError **error)
{
  g_autoptr (PlSweep) sweep = pl_sweep_new (pl_editor_get_plate (self->editor), request, error);

  if (sweep == NULL)
    return FALSE;
  self->request = request;
  renew (self);
  return TRUE;
}

const PlSweep *
pl_sweeper_get_sweep (PlSweeper *self)
{
  return self->wanted ? self->sweep : NULL;
}

const char *
pl_sweeper_get_problem (PlSweeper *self)
{
  return self->problem;
}
