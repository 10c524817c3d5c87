#include "study/simulation/checkpoints.h"

/* The bound on the memory of the saved states, 24 MB. Past it, every other one is dropped. */
#define MAX_BYTES (24 << 20)

struct PlCheckpoints
{
  GPtrArray *saved; /* of GBytes, at every `stride`th sample */
  int stride;
};

PlCheckpoints *
pl_checkpoints_new (void)
{
  return g_memdup2 (&(PlCheckpoints){ g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref), 1 },
                    sizeof (PlCheckpoints));
}

void
pl_checkpoints_free (PlCheckpoints *self)
{
  g_ptr_array_unref (self->saved);
  g_free (self);
}

void
pl_checkpoints_forget_after (PlCheckpoints *self, int sample)
{
  g_ptr_array_set_size (self->saved, MIN ((int) self->saved->len, sample / self->stride + 1));
}

void
pl_checkpoints_offer (PlCheckpoints *self, int sample, const PlTimeStepper *stepper)
{
  if (sample == 0)
    self->stride = 1;
  if (sample % self->stride != 0)
    return;

  GBytes *saved = pl_time_stepper_save (stepper);

  g_ptr_array_set_size (self->saved, sample / self->stride);
  g_ptr_array_add (self->saved, saved);
  if (self->saved->len <= 2 || self->saved->len * g_bytes_get_size (saved) <= MAX_BYTES)
    return;
  for (guint i = 1; i < self->saved->len; i++)
    g_ptr_array_remove_index (self->saved, i);
  self->stride *= 2;
}

int
pl_checkpoints_find (const PlCheckpoints *self, int sample, GBytes **saved)
{
  int index = MIN (sample / self->stride, (int) self->saved->len - 1);

  *saved = self->saved->pdata[index];
  return index * self->stride;
}
