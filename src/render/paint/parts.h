/* The builders that add each part of a scene to a triangle mesh. Each is in a part-*.c file. */
#pragma once

#include "paint/triangle-mesh.h"
#include "scene/load-arrows.h"

/* In world units, where the plate is 1 across. */
#define PL_PIN_HEIGHT 0.06
#define PL_ARROW_LENGTH 0.15

/* The plate: its two faces, and its sides with their fibres. */
void pl_add_body (PlTriangleMesh *mesh, const PlScene *scene);

/* Overlays on the plate's face: the finite elements, the sand and the section line. */
void pl_add_mesh_lines (PlTriangleMesh *mesh, const PlScene *scene);
void pl_add_sand (PlTriangleMesh *mesh, const PlScene *scene);
void pl_add_section_line (PlTriangleMesh *mesh, const PlScene *scene);

/* A hatched wall, a knife edge, a row of balls, or collars on rails. */
void pl_add_supports (PlTriangleMesh *mesh, const PlScene *scene);

/* A pin at each probe, and a dashpot under each damped edge. */
void pl_add_markers (PlTriangleMesh *mesh, const PlScene *scene);

/* The head of a probe's pin. */
PlVec3 pl_locate_probe (const PlScene *scene, int index);

/* Straight arrows for the forces that act at the scene's time, and curved ones for the moments. */
void pl_add_loads (PlTriangleMesh *mesh, const PlScene *scene);

/* The line or the hatched patch of a load on the face, and a line through the far ends of its arrows. */
void pl_add_load_path (PlTriangleMesh *mesh, const PlScene *scene, const PlLoadArrows *arrows,
                       gboolean is_patch, double level);

/* The signed length of a load's longest arrow, as a fraction of PL_ARROW_LENGTH. */
double pl_get_load_level (const PlScene *scene, const PlLoad *load);
