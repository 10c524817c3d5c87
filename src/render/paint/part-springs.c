#include "paint/parts.h"

#define N_TURNS 6
#define STEPS_PER_TURN 12
#define N_COIL_STEPS (N_TURNS * STEPS_PER_TURN)
#define LEAD 0.1       /* the straight end of a coil, as a fraction of its length at rest */
#define WIRE_RATIO 0.2 /* of the wire's radius to the coil's */

#define N_SPIRAL_STEPS 40
#define SPIRAL_ANGLE (4.5 * G_PI)

#define SPRING_COLOUR ((PlColour){ 0.16, 0.60, 0.58 })

void
pl_add_coil (PlTriangleMesh *mesh, PlVec3 foot, PlVec3 head, double radius)
{
  PlVec3 points[N_COIL_STEPS + 5];
  PlVec3 low = pl_vec3_add_scaled (foot, PL_UP, LEAD * PL_FLOOR_DEPTH),
         high = pl_vec3_add_scaled (head, PL_UP, -LEAD * PL_FLOOR_DEPTH);
  PlColour colour = mesh->colour;

  points[0] = foot;
  points[1] = low;
  for (int k = 0; k <= N_COIL_STEPS; k++)
    {
      PlVec2 radial = pl_vec2_polar (radius, 2 * G_PI * k / STEPS_PER_TURN);
      PlVec3 centre = pl_vec3_add_scaled (low, pl_vec3_from_to (low, high), (double) k / N_COIL_STEPS);

      points[k + 2] = pl_vec3_add_scaled (centre, (PlVec3){ radial.x, radial.y, 0 }, 1);
    }
  points[N_COIL_STEPS + 3] = high;
  points[N_COIL_STEPS + 4] = head;
  mesh->colour = SPRING_COLOUR;
  pl_triangle_mesh_add_wire (mesh, points, G_N_ELEMENTS (points), WIRE_RATIO * radius);
  mesh->colour = colour;
}

/* Its inner end turns with the fibre, and its outer end stays. */
void
pl_add_spiral (PlTriangleMesh *mesh, const PlScene *scene, PlVec2 point, PlVec2 direction, double radius)
{
  PlDisplacement value = pl_field_snapshot_evaluate (scene->snapshot, point);
  PlVec3 centre = pl_scene_to_world (scene, point, value, 1), points[N_SPIRAL_STEPS + 1];
  double turn =
      scene->camera.is_plan ? 0 : atan (scene->magnification * pl_vec2_dot (value.theta, direction));
  PlColour colour = mesh->colour;

  for (int k = 0; k <= N_SPIRAL_STEPS; k++)
    {
      double fraction = (double) k / N_SPIRAL_STEPS;
      PlVec2 offset =
          pl_vec2_polar (radius * fraction, turn * (1 - fraction) + SPIRAL_ANGLE * (1 - fraction) - G_PI_2);

      points[k] = pl_vec3_add_scaled (centre, (PlVec3){ direction.x, direction.y, 0 }, offset.x);
      points[k].z += offset.y + radius;
    }
  mesh->colour = SPRING_COLOUR;
  pl_triangle_mesh_add_wire (mesh, points, G_N_ELEMENTS (points), 0.4 * WIRE_RATIO * radius);
  mesh->colour = colour;
}
