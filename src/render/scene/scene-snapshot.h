/* A scene snapshot: a copy of a scene that owns its data, so that it can be kept or passed to another
 * thread. */
#pragma once

#include "scene/scene.h"

/* The pointer's state (hover, highlight, drag) is left out. */
PlScene *pl_scene_snapshot_new (const PlScene *original);
void pl_scene_snapshot_free (PlScene *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlScene, pl_scene_snapshot_free)
