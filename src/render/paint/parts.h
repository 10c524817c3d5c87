/* The builders that add each part of a scene to a triangle mesh. Each is in a part-*.c file. */
#pragma once

#include "paint/triangle-mesh.h"
#include "scene/load-arrows.h"

/* In world units, where the plate is 1 across. */
#define PL_PIN_HEIGHT 0.06
#define PL_ARROW_LENGTH 0.15
#define PL_FLOOR_DEPTH 0.16 /* below the plate's thickest part, where posts and springs stand */

/* The plate: its two faces with their grain, and its sides. */
void pl_add_body (PlTriangleMesh *mesh, const PlScene *scene);

/* Its edges with their layers and fibres, and its steps. `colours` has the value of each node of the grid. */
void pl_add_sides (PlTriangleMesh *mesh, const PlScene *scene, const double *colours);

/* Overlays on the plate's face: the finite elements, the sand and the section line. */
void pl_add_mesh_lines (PlTriangleMesh *mesh, const PlScene *scene);
void pl_add_sand (PlTriangleMesh *mesh, const PlScene *scene);
void pl_add_section_line (PlTriangleMesh *mesh, const PlScene *scene);

/* A hatched wall, a knife edge, a row of balls, or collars on rails, along each edge and wall; and their
 * springs. */
void pl_add_supports (PlTriangleMesh *mesh, const PlScene *scene);

/* The posts with their springs, the bolts, and the masses. */
void pl_add_posts (PlTriangleMesh *mesh, const PlScene *scene);

/* The point of the floor under a point of the plate, and the height of a mass's weight. */
PlVec3 pl_locate_foot (const PlScene *scene, PlVec2 point);
double pl_get_mass_height (const PlScene *scene, const PlMass *mass);

/* The plan symbols of the posts and the walls that the plate hides, on its upper face. */
void pl_add_hidden_supports (PlTriangleMesh *mesh, const PlScene *scene);

/* A coil spring, and a rotation spring that stands on the face in the plane of the unit vector `direction`.
 */
void pl_add_coil (PlTriangleMesh *mesh, PlVec3 foot, PlVec3 head, double radius);
void pl_add_spiral (PlTriangleMesh *mesh, const PlScene *scene, PlVec2 point, PlVec2 direction,
                    double radius);

/* A pin at each probe, and a dashpot under each damped edge. */
void pl_add_markers (PlTriangleMesh *mesh, const PlScene *scene);

/* The absorbers and the actuators, and the top of each. */
void pl_add_devices (PlTriangleMesh *mesh, const PlScene *scene);
PlVec3 pl_locate_device (const PlScene *scene, int index);

/* Arrows on the face for the flow of energy. */
void pl_add_energy_flow (PlTriangleMesh *mesh, const PlScene *scene);

/* The head of a probe's pin. */
PlVec3 pl_locate_probe (const PlScene *scene, int index);

/* Straight arrows for the forces that act at the scene's time, and curved ones for the moments. */
void pl_add_loads (PlTriangleMesh *mesh, const PlScene *scene);

/* The line or the hatched patch of a load on the face, and a line through the far ends of its arrows. */
void pl_add_load_path (PlTriangleMesh *mesh, const PlScene *scene, const PlLoadArrows *arrows,
                       gboolean is_patch, double level);

/* The signed length of a load's longest arrow, as a fraction of PL_ARROW_LENGTH. */
double pl_get_load_level (const PlScene *scene, const PlLoad *load);
