/* The name that an exported figure is offered under. */
#pragma once

#include "scene/scene.h"

/* "washer-mode-3", with no ending. `stem` is that of the plate's file, or NULL. */
char *pl_name_figure (const PlScene *scene, const char *stem);
