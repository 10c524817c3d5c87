#include "state/mode-properties-loader.h"

#include "state/background-task.h"
#include "state/signals.h"

typedef struct
{
  PlPlateModes *modes;
  int count;
  PlModePropertyFlags wanted;
  PlModeProperties *facts;
} Job;

struct _PlFinder
{
  GObject parent;
  PlSession *session;
  PlModePropertyFlags wanted;

  PlPlateModes *modes; /* that all below is about */
  PlModeProperties *facts;
  char *problem;
  GCancellable *errand;
};

G_DEFINE_FINAL_TYPE (PlFinder, pl_finder, G_TYPE_OBJECT)

static void go_on (PlFinder *self);

static gboolean
find (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  job->facts = pl_mode_properties_new (job->modes, job->count, job->wanted, cancellable, error);
  return job->facts != NULL;
}

static void
take_facts (gpointer owner, gpointer data, const GError *error)
{
  PlFinder *self = owner;
  Job *job = data;

  if (error != NULL)
    self->problem = g_strdup (error->message);
  else
    {
      g_clear_pointer (&self->facts, pl_mode_properties_unref);
      self->facts = g_steal_pointer (&job->facts);
    }
  g_signal_emit_by_name (self, "changed");
  go_on (self);
}

static void
job_free (gpointer data)
{
  Job *job = data;

  pl_plate_modes_unref (job->modes);
  g_clear_pointer (&job->facts, pl_mode_properties_unref);
  g_free (job);
}

static void
forget (PlFinder *self)
{
  pl_errand_cancel (&self->errand);
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  g_clear_pointer (&self->facts, pl_mode_properties_unref);
  g_clear_pointer (&self->problem, g_free);
}

/* The details come first, since they are the quicker. */
static void
go_on (PlFinder *self)
{
  static const PlErrand errand = { find, take_facts, job_free };
  const PlPlateModes *modes = pl_session_get_modes (self->session);

  if (modes != self->modes)
    {
      forget (self);
      self->modes = pl_plate_modes_ref (modes);
    }
  if (self->wanted == 0 || !pl_session_modes_are_accurate (self->session))
    pl_errand_cancel (&self->errand);
  else if (self->errand == NULL && self->problem == NULL
           && (self->facts == NULL || (self->wanted & ~self->facts->wanted) != 0))
    {
      Job job = { pl_plate_modes_ref (modes), pl_session_get_count (self->session),
                  self->facts != NULL ? self->wanted : PL_PROPERTIES_DETAILS, NULL };

      pl_errand_start (&errand, &self->errand, self, g_memdup2 (&job, sizeof job));
    }
}

static void
pl_finder_finalize (GObject *object)
{
  forget (PL_FINDER (object));
  g_object_unref (PL_FINDER (object)->session);
  G_OBJECT_CLASS (pl_finder_parent_class)->finalize (object);
}

static void
pl_finder_class_init (PlFinderClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_finder_finalize;
  pl_signals_add (PL_TYPE_FINDER, "changed", NULL);
}

static void
pl_finder_init (G_GNUC_UNUSED PlFinder *self)
{
}

PlFinder *
pl_finder_new (PlSession *session)
{
  PlFinder *self = g_object_new (PL_TYPE_FINDER, NULL);

  self->session = g_object_ref (session);
  pl_listen (session, "modes-changed", go_on, self);
  return self;
}

void
pl_finder_set_wanted (PlFinder *self, PlModePropertyFlags wanted)
{
  self->wanted = wanted;
  go_on (self);
}

const PlModeProperties *
pl_finder_get_facts (PlFinder *self)
{
  return self->modes == pl_session_get_modes (self->session) ? self->facts : NULL;
}

const char *
pl_finder_get_problem (PlFinder *self)
{
  return self->problem;
}
