#include "scene/scene-snapshot.h"

typedef struct
{
  PlScene scene;
  GArray *parts;
} Still;

typedef struct
{
  gpointer data;
  GDestroyNotify free;
} Part;

static gpointer
own (Still *self, gpointer data, GDestroyNotify free)
{
  g_array_append_vals (self->parts, &(Part){ data, free }, 1);
  return data;
}

/* Replaces a member that is not NULL by a copy or a reference, which the still will free. */
#define TAKE(member, copy, free)                                                                             \
  (scene->member = scene->member != NULL ? own (self, copy (scene->member), (GDestroyNotify) (free)) : NULL)

static PlOperatingShape *
copy_steady (const PlOperatingShape *steady)
{
  return pl_operating_shape_new (steady->response, steady->frequency);
}

static PlProbe *
copy_probe (const PlProbe *probe)
{
  return g_memdup2 (probe, sizeof *probe);
}

static GPtrArray *
copy_histories (const GPtrArray *histories)
{
  GPtrArray *copy = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_time_history_free);

  for (guint i = 0; i < histories->len; i++)
    g_ptr_array_add (copy, pl_time_history_copy (histories->pdata[i]));
  return copy;
}

PlScene *
pl_scene_snapshot_new (const PlScene *original)
{
  Still *self = g_memdup2 (&(Still){ *original, g_array_new (FALSE, FALSE, sizeof (Part)) }, sizeof (Still));
  PlScene *scene = &self->scene;

  TAKE (plate, pl_plate_ref, pl_plate_unref);
  TAKE (frame, pl_field_snapshot_ref, pl_field_snapshot_unref);
  TAKE (swing, pl_harmonic_field_copy, pl_harmonic_field_free);
  TAKE (automatic, copy_probe, g_free);
  TAKE (modes, pl_plate_modes_ref, pl_plate_modes_unref);
  TAKE (facts, pl_mode_properties_ref, pl_mode_properties_unref);
  TAKE (sweep, pl_sweep_copy, pl_sweep_free);
  TAKE (history, pl_time_history_copy, pl_time_history_free);
  TAKE (kept, copy_histories, g_ptr_array_unref);
  TAKE (statics, pl_static_study_ref, pl_static_study_unref);
  TAKE (bode, pl_bode_copy, pl_bode_free);
  TAKE (steady, copy_steady, pl_operating_shape_free);
  TAKE (sand, pl_sand_copy, pl_sand_free);
  scene->weights = own (self, g_memdup2 (scene->weights, sizeof (double) * scene->n_modes), g_free);

  scene->marked_edge = PL_NO_EDGE;
  scene->held_id = NULL;
  scene->is_pointed = scene->is_pulled = FALSE;
  return scene;
}

void
pl_scene_snapshot_free (PlScene *self)
{
  GArray *parts = ((Still *) self)->parts;

  for (guint i = 0; i < parts->len; i++)
    g_array_index (parts, Part, i).free (g_array_index (parts, Part, i).data);
  g_array_unref (parts);
  g_free (self);
}
