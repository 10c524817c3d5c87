#include "state/mode-superposition.h"

#include "state/signals.h"

struct _PlModeSuperposition
{
  GObject parent;
  PlSession *session;
  gboolean is_active;
  double weights[PL_MAX_MODES];
  PlHarmonicField *harmonic_field; /* made when first needed */
};

G_DEFINE_FINAL_TYPE (PlModeSuperposition, pl_mode_superposition, G_TYPE_OBJECT)

static void
invalidate (PlModeSuperposition *self)
{
  g_clear_pointer (&self->harmonic_field, pl_harmonic_field_free);
  g_signal_emit_by_name (self, "changed");
}

static void
pl_mode_superposition_finalize (GObject *object)
{
  PlModeSuperposition *self = PL_MODE_SUPERPOSITION (object);

  g_clear_pointer (&self->harmonic_field, pl_harmonic_field_free);
  g_object_unref (self->session);
  G_OBJECT_CLASS (pl_mode_superposition_parent_class)->finalize (object);
}

static void
pl_mode_superposition_class_init (PlModeSuperpositionClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_mode_superposition_finalize;
  pl_signals_add (PL_TYPE_MODE_SUPERPOSITION, "changed", NULL);
}

static void
pl_mode_superposition_init (G_GNUC_UNUSED PlModeSuperposition *self)
{
}

PlModeSuperposition *
pl_mode_superposition_new (PlSession *session)
{
  PlModeSuperposition *self = g_object_new (PL_TYPE_MODE_SUPERPOSITION, NULL);

  self->session = g_object_ref (session);
  pl_connect (session, "modes-changed", invalidate, self);
  pl_connect (session, "mode-selected", pl_mode_superposition_reset, self);
  return self;
}

double
pl_mode_superposition_get_weight (PlModeSuperposition *self, int index)
{
  return self->is_active ? self->weights[index] : index == pl_session_get_selected_mode (self->session);
}

void
pl_mode_superposition_set_weight (PlModeSuperposition *self, int index, double weight)
{
  for (int k = 0; k < PL_MAX_MODES; k++)
    self->weights[k] = k == index ? weight : pl_mode_superposition_get_weight (self, k);
  self->is_active = TRUE;
  invalidate (self);
}

void
pl_mode_superposition_reset (PlModeSuperposition *self)
{
  if (!self->is_active)
    return;
  self->is_active = FALSE;
  invalidate (self);
}

gboolean
pl_mode_superposition_get_scene (PlModeSuperposition *self, PlScene *scene)
{
  const PlPlateModes *modes = pl_session_get_modes (self->session);
  int count = pl_session_get_n_modes (self->session);

  if (modes == NULL)
    return FALSE;
  if (self->harmonic_field == NULL)
    self->harmonic_field =
        self->is_active ? pl_harmonic_field_of_modes (modes, self->weights, count)
                        : pl_harmonic_field_of_mode (modes, pl_session_get_selected_mode (self->session));
  pl_session_get_mode_scene (self->session, self->harmonic_field, scene);
  scene->weights = self->is_active ? self->weights : NULL;
  return TRUE;
}
