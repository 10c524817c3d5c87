/* Where the arrows of a load stand, and how long they are. They gather where its profile is not zero, however
 * narrow that is, and follow a profile that travels. */
#pragma once

#include "model/formula.h"
#include "scene/scene.h"

typedef struct
{
  PlVec2 point;
  double size; /* the profile there over its largest magnitude, which is over the whole of a run */
} PlLoadArrow;

typedef struct
{
  PlPath *path;   /* of a line load or a patch, where it has been dragged to; or NULL */
  GArray *arrows; /* of PlLoadArrow */

  PlFormula *profile; /* at the scene's time */
  double largest;
} PlLoadArrows;

PlLoadArrows *pl_load_arrows_new (const PlScene *scene, const PlLoad *load);
void pl_load_arrows_free (PlLoadArrows *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlLoadArrows, pl_load_arrows_free)

/* The size that an arrow would have at any point, from −1 to 1. */
double pl_load_arrows_get_size (const PlLoadArrows *self, PlVec2 point);
