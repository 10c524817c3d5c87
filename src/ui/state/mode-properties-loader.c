#include "state/mode-properties-loader.h"

#include "startup.h"
#include "state/background-task.h"
#include "state/signals.h"

typedef struct
{
  PlPlateModes *modes;
  int count;
  PlModePropertyFlags wanted;
  PlModeProperties *properties;
} Job;

struct _PlModePropertiesLoader
{
  GObject parent;
  PlSession *session;
  PlModePropertyFlags wanted;

  PlPlateModes *modes; /* that the members below belong to */
  PlModeProperties *properties;
  char *error_message;
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (PlModePropertiesLoader, pl_mode_properties_loader, G_TYPE_OBJECT)

static void start_next_task (PlModePropertiesLoader *self);

static gboolean
compute_properties (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;

  job->properties = pl_mode_properties_new (job->modes, job->count, job->wanted, cancellable, error);
  if (job->properties != NULL)
    pl_release_free_memory ();
  return job->properties != NULL;
}

static void
on_properties_done (gpointer owner, gpointer data, const GError *error)
{
  PlModePropertiesLoader *self = owner;
  Job *job = data;

  if (error != NULL)
    self->error_message = g_strdup (error->message);
  else
    {
      g_clear_pointer (&self->properties, pl_mode_properties_unref);
      self->properties = g_steal_pointer (&job->properties);
    }
  g_signal_emit_by_name (self, "changed");
  start_next_task (self);
}

static void
job_free (gpointer data)
{
  Job *job = data;

  pl_plate_modes_unref (job->modes);
  g_clear_pointer (&job->properties, pl_mode_properties_unref);
  g_free (job);
}

static void
clear (PlModePropertiesLoader *self)
{
  pl_background_task_cancel (&self->cancellable);
  g_clear_pointer (&self->modes, pl_plate_modes_unref);
  g_clear_pointer (&self->properties, pl_mode_properties_unref);
  g_clear_pointer (&self->error_message, g_free);
}

/* The details come first, since they are the quicker. */
static void
start_next_task (PlModePropertiesLoader *self)
{
  static const PlBackgroundTask task_type = { compute_properties, on_properties_done, job_free };
  const PlPlateModes *modes = pl_session_get_modes (self->session);

  if (modes != self->modes)
    {
      clear (self);
      self->modes = pl_plate_modes_ref (modes);
    }
  if (self->wanted == 0 || !pl_session_modes_are_accurate (self->session))
    pl_background_task_cancel (&self->cancellable);
  else if (self->cancellable == NULL && self->error_message == NULL
           && (self->properties == NULL || (self->wanted & ~self->properties->wanted) != 0))
    {
      Job job = { pl_plate_modes_ref (modes), pl_session_get_n_modes (self->session),
                  self->properties != NULL ? self->wanted : PL_PROPERTIES_DETAILS, NULL };

      pl_background_task_start (&task_type, &self->cancellable, self, g_memdup2 (&job, sizeof job));
    }
}

static void
pl_mode_properties_loader_finalize (GObject *object)
{
  clear (PL_MODE_PROPERTIES_LOADER (object));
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
  pl_connect (session, "modes-changed", start_next_task, self);
  return self;
}

void
pl_mode_properties_loader_set_wanted (PlModePropertiesLoader *self, PlModePropertyFlags wanted)
{
  self->wanted = wanted;
  start_next_task (self);
}

const PlModeProperties *
pl_mode_properties_loader_get_properties (PlModePropertiesLoader *self)
{
  return self->modes == pl_session_get_modes (self->session) ? self->properties : NULL;
}

const char *
pl_mode_properties_loader_get_error_message (PlModePropertiesLoader *self)
{
  return self->error_message;
}
