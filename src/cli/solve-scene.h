/* The scenes that the command line draws: it solves a plate, and a pinned one beside it. */
#pragma once

#include "scene/scene-snapshot.h"

typedef struct
{
  PlViewSettings view; /* its page is not automatic; its mode and its frequency are 0 for the default */
  double time;         /* of a run, or negative for its end */
} PlSceneRequest;

/* A scene snapshot. `pinned` is nullable. */
PlScene *pl_command_solve_scene (const PlSceneRequest *request, const PlPlate *plate, const PlPlate *pinned,
                                 GError **error);
