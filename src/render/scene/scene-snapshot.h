/* A scene that owns what it shows, so that it outlives the moment and can go to another thread. */
#pragma once

#include "scene/scene.h"

/* Without the pointer. */
PlScene *pl_scene_snapshot_new (const PlScene *original);
void pl_scene_snapshot_free (PlScene *self);
