/* The labels that give the force of each support in a view of a static scene. */
#pragma once

#include "scene/scene.h"

/* Of many supports only those with the largest forces get one, and no label covers another. */
void pl_reaction_labels_draw (cairo_t *cr, const PlScene *scene, const PlProjection *projection);
