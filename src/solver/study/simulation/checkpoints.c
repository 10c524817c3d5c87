#include "study/simulation/checkpoints.h"

#define MOST_BYTES (24 << 20)

struct PlBookmarks
{
  GPtrArray *saved; /* of GBytes, at every `stride`th sample */
  int stride;
};

PlBookmarks *
pl_bookmarks_new (void)
{
  return g_memdup2 (&(PlBookmarks){ g_ptr_array_new_with_free_func ((GDestroyNotify) g_bytes_unref), 1 },
                    sizeof (PlBookmarks));
}

void
pl_bookmarks_free (PlBookmarks *self)
{
  g_ptr_array_unref (self->saved);
  g_free (self);
}

void
pl_bookmarks_forget_after (PlBookmarks *self, int sample)
{
  g_ptr_array_set_size (self->saved, MIN ((int) self->saved->len, sample / self->stride + 1));
}

void
pl_bookmarks_offer (PlBookmarks *self, int sample, const PlMotion *motion)
{
  if (sample == 0)
    self->stride = 1;
  if (sample % self->stride != 0)
    return;

  GBytes *saved = pl_motion_save (motion);

  g_ptr_array_set_size (self->saved, sample / self->stride);
  g_ptr_array_add (self->saved, saved);
  if (self->saved->len <= 2 || self->saved->len * g_bytes_get_size (saved) <= MOST_BYTES)
    return;
  for (guint i = 1; i < self->saved->len; i++)
    g_ptr_array_remove_index (self->saved, i);
  self->stride *= 2;
}

int
pl_bookmarks_find (const PlBookmarks *self, int sample, GBytes **saved)
{
  int index = MIN (sample / self->stride, (int) self->saved->len - 1);

  *saved = self->saved->pdata[index];
  return index * self->stride;
}
