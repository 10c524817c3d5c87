#include "state/mode-superposition.h"

#include "state/signals.h"

struct _PlMix
{
  GObject parent;
  PlSession *session;
  gboolean is_mixed;
  double weights[PL_MAX_MODES];
  PlHarmonicField *swing; /* made when first needed */
};

G_DEFINE_FINAL_TYPE (PlMix, pl_mix, G_TYPE_OBJECT)

static void
renew (PlMix *self)
{
  g_clear_pointer (&self->swing, pl_harmonic_field_free);
  g_signal_emit_by_name (self, "changed");
}

static void
pl_mix_finalize (GObject *object)
{
  PlMix *self = PL_MIX (object);

  g_clear_pointer (&self->swing, pl_harmonic_field_free);
  g_object_unref (self->session);
  G_OBJECT_CLASS (pl_mix_parent_class)->finalize (object);
}

static void
pl_mix_class_init (PlMixClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_mix_finalize;
  pl_signals_add (PL_TYPE_MIX, "changed", NULL);
}

static void
pl_mix_init (G_GNUC_UNUSED PlMix *self)
{
}

PlMix *
pl_mix_new (PlSession *session)
{
  PlMix *self = g_object_new (PL_TYPE_MIX, NULL);

  self->session = g_object_ref (session);
  pl_listen (session, "modes-changed", renew, self);
  pl_listen (session, "chosen", pl_mix_end, self);
  return self;
}

double
pl_mix_get_weight (PlMix *self, int index)
{
  return self->is_mixed ? self->weights[index] : index == pl_session_get_choice (self->session);
}

void
pl_mix_set_weight (PlMix *self, int index, double weight)
{
  for (int k = 0; k < PL_MAX_MODES; k++)
    self->weights[k] = k == index ? weight : pl_mix_get_weight (self, k);
  self->is_mixed = TRUE;
  renew (self);
}

void
pl_mix_end (PlMix *self)
{
  if (!self->is_mixed)
    return;
  self->is_mixed = FALSE;
  renew (self);
}

gboolean
pl_mix_get_scene (PlMix *self, PlScene *scene)
{
  const PlPlateModes *modes = pl_session_get_modes (self->session);
  int count = pl_session_get_count (self->session);

  if (modes == NULL)
    return FALSE;
  if (self->swing == NULL)
    self->swing = self->is_mixed ? pl_harmonic_field_of_modes (modes, self->weights, count)
                                 : pl_harmonic_field_of_mode (modes, pl_session_get_choice (self->session));
  pl_session_get_mode_scene (self->session, self->swing, scene);
  scene->weights = self->is_mixed ? self->weights : NULL;
  return TRUE;
}
