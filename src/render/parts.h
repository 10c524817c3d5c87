/* The parts of a scene as triangles. Each has a file of its own. */
#pragma once

#include "scene.h"
#include "solid.h"

/* The plate: its two faces, and its sides with their fibres. */
void pl_add_body (PlSolid *solid, const PlScene *scene);

/* A hatched wall, a knife edge, a row of balls, or collars on rails. */
void pl_add_supports (PlSolid *solid, const PlScene *scene);

/* In a run: a pin at each probe, and arrows for the forces that act at this moment. */
void pl_add_markers (PlSolid *solid, const PlScene *scene);

/* The head of a probe's pin. */
PlVector pl_locate_probe (const PlScene *scene, int index);
