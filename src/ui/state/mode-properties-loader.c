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

struct _PlModePropertiesLoader
{
  GObject parent;
  PlSession *session;
  PlModePropertyFlags wanted;

  PlPlateModes *modes; /* that all below is about */
  PlModeProperties *facts;
  char *problem;
  GCancellable *errand;
};

G_DEFINE_FINAL_TYPE (PlModePropertiesLoader, pl_mode_properties_loader, G_TYPE_OBJECT)

static void go_on (PlModePropertiesLoader *self);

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
  PlModePropertiesLoader *self = owner;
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
forget (PlModePropertiesLoader *self)
{
  pl_background_task_cancel (&self->errand);
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  g_clear_pointer (&self->facts, pl_mode_properties_unref);
  g_clear_pointer (&self->problem, g_free);
}

/* The details come first, since they are the quicker. */
static void
go_on (PlModePropertiesLoader *self)
{
  static const PlBackgroundTask errand = { find, take_facts, job_free };
  const PlPlateModes *modes = pl_session_get_modes (self->session);

  if (modes != self->modes)
    {
      forget (self);
      self->modes = pl_plate_modes_ref (modes);
    }
  if (self->wanted == 0 || !pl_session_modes_are_accurate (self->session))
    pl_background_task_cancel (&self->errand);
  else if (self->errand == NULL && self->problem == NULL
           && (self->facts == NULL || (self->wanted & ~self->facts->wanted) != 0))
    {
      Job job = { pl_plate_modes_ref (modes), pl_session_get_count (self->session),
                  self->facts != NULL ? self->wanted : PL_PROPERTIES_DETAILS, NULL };

      pl_background_task_start (&errand, &self->errand, self, g_memdup2 (&job, sizeof job));
    }
}

static void
pl_mode_properties_loader_finalize (GObject *object)
{
  forget (PL_MODE_PROPERTIES_LOADER (object));
  g_object_unref (PL_MODE_PROPERTIES_LOADER (object)->session);
  G_OBJECT_CLASS (pl_mode_properties_loader_parent_class)->finalize (object);
}

static void
pl_mode_properties_loader_class_init (PlModePropertiesLoaderClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_mode_properties_loader_finalize;
  pl_signals_add (PL_TYPE_MODE_PROPERTIES_LOADER, "changed", NULL);
}

static void
pl_mode_properties_loader_init (G_GNUC_UNUSED PlModePropertiesLoader *self)
{
}

PlModePropertiesLoader *
pl_mode_properties_loader_new (PlSession *session)
{
  PlModePropertiesLoader *self = g_object_new (PL_TYPE_MODE_PROPERTIES_LOADER, NULL);

  self->session = g_object_ref (session);
  pl_listen (session, "modes-changed", go_on, self);
  return self;
}

void
pl_mode_properties_loader_set_wanted (PlModePropertiesLoader *self, PlModePropertyFlags wanted)
{
  self->wanted = wanted;
  go_on (self);
}

const PlModeProperties *
pl_mode_properties_loader_get_properties (PlModePropertiesLoader *self)
{
  return self->modes == pl_session_get_modes (self->session) ? self->facts : NULL;
}

const char *
pl_mode_properties_loader_get_problem (PlModePropertiesLoader *self)
{
  return self->problem;
}
