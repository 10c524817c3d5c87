#include "scene/scene-snapshot.h"

typedef struct
{
  PlScene scene;
  GArray *resources;
} SceneSnapshot;

typedef struct
{
  gpointer data;
  GDestroyNotify free;
} Resource;

static gpointer
own (SceneSnapshot *self, gpointer data, GDestroyNotify free)
{
  g_array_append_vals (self->resources, &(Resource){ data, free }, 1);
  return data;
}

/* Replaces a member that is not NULL by a copy or a reference, which the snapshot will free. */
#define TAKE(member, copy, free)                                                                             \
  (scene->member = scene->member != NULL ? own (self, copy (scene->member), (GDestroyNotify) (free)) : NULL)

static PlOperatingShape *
copy_operating_shape (const PlOperatingShape *operating_shape)
{
  return pl_operating_shape_new (operating_shape->response, operating_shape->frequency);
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

/* NOLINTBEGIN(misc-no-recursion): a pinned scene has none of its own. */
PlScene *
pl_scene_snapshot_new (const PlScene *original)
{
  SceneSnapshot *self = g_memdup2 (
      &(SceneSnapshot){ *original, g_array_new (FALSE, FALSE, sizeof (Resource)) }, sizeof (SceneSnapshot));
  PlScene *scene = &self->scene;

  TAKE (plate, pl_plate_ref, pl_plate_unref);
  TAKE (snapshot, pl_field_snapshot_ref, pl_field_snapshot_unref);
  TAKE (harmonic_field, pl_harmonic_field_copy, pl_harmonic_field_free);
  TAKE (default_probe, copy_probe, g_free);
  TAKE (modes, pl_plate_modes_ref, pl_plate_modes_unref);
  TAKE (properties, pl_mode_properties_ref, pl_mode_properties_unref);
  TAKE (sweep, pl_sweep_copy, pl_sweep_free);
  TAKE (history, pl_time_history_copy, pl_time_history_free);
  TAKE (kept_runs, copy_histories, g_ptr_array_unref);
  TAKE (statics, pl_static_study_ref, pl_static_study_unref);
  TAKE (bode, pl_bode_copy, pl_bode_free);
  TAKE (operating_shape, copy_operating_shape, pl_operating_shape_free);
  TAKE (poles, pl_pole_study_ref, pl_pole_study_unref);
  TAKE (pinned, pl_scene_snapshot_new, pl_scene_snapshot_free);
  TAKE (pairing, pl_mode_pairing_ref, pl_mode_pairing_unref);
  TAKE (sand, pl_sand_copy, pl_sand_free);
  scene->weights = own (self, g_memdup2 (scene->weights, sizeof (double) * scene->n_modes), g_free);

  scene->highlighted_edge = PL_NO_TAG;
  scene->dragged_id = NULL;
  scene->is_on_edge = scene->is_hovered = scene->is_pulled = FALSE;
  return scene;
}
/* NOLINTEND(misc-no-recursion) */

void
pl_scene_snapshot_free (PlScene *self)
{
  GArray *resources = ((SceneSnapshot *) self)->resources;

  for (guint i = 0; i < resources->len; i++)
    g_array_index (resources, Resource, i).free (g_array_index (resources, Resource, i).data);
  g_array_unref (resources);
  g_free (self);
}
