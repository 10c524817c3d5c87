/* The parts of a scene as triangles. Each has a file of its own. */
#pragma once

#include "paint/triangle-mesh.h"
#include "scene/scene.h"

/* In the world's units, where the plate is 1 across. */
#define PL_PIN_HEIGHT 0.06
#define PL_ARROW_LENGTH 0.15

/* The plate: its two faces, and its sides with their fibres. */
void pl_add_body (PlTriangleMesh *mesh, const PlScene *scene);

/* What lies on its face: the sand, and the line of the section. */
void pl_add_sand (PlTriangleMesh *mesh, const PlScene *scene);
void pl_add_section_line (PlTriangleMesh *mesh, const PlScene *scene);

/* A hatched wall, a knife edge, a row of balls, or collars on rails. */
void pl_add_supports (PlTriangleMesh *mesh, const PlScene *scene);

/* A pin at each probe, and a dashpot under each damped edge. */
void pl_add_markers (PlTriangleMesh *mesh, const PlScene *scene);

/* The head of a probe's pin. */
PlVec3 pl_locate_probe (const PlScene *scene, int index);

/* Straight arrows for the forces that act at this moment, and bent ones for the moments. */
void pl_add_loads (PlTriangleMesh *mesh, const PlScene *scene);

/* The signed length of a load's longest arrow, as a share of the most. */
double pl_get_load_level (const PlScene *scene, const PlLoad *load);
