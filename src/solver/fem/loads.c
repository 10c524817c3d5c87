#include "fem/loads.h"

#include "fem/load-integration.h"
#include "fem/sampler.h"
#include "linalg/dense.h"
#include "model/formula.h"

#define SPOT_POINTS 2000
#define GOLDEN_ANGLE 2.399963229728653

/* One column under construction. */
typedef struct
{
  const PlSystem *system;
  const PlLoad *load;
  PlFormula *profile;
  double *column;
  gboolean finite;
  PlVec2 culprit; /* where the profile is not finite */
} Port;

static double
intensity_at (gpointer data, PlVec2 point)
{
  Port *port = data;
  double intensity = port->load->value * pl_formula_at_place (port->profile, point);

  if (!isfinite (intensity) && port->finite)
    {
      port->finite = FALSE;
      port->culprit = point;
    }
  return intensity;
}

/* An even load goes by the weights that the mass has, so that a free plate falls without bending. */
static void
load_face (Port *port)
{
  const PlSystem *system = port->system;
  const PlMesh *mesh = system->space->mesh;
  double factor = port->load->type == PL_LOAD_GRAVITY ? -pl_plate_get_area_density (system->plate) : 1;
  g_autofree double *shares = pl_dense_new (mesh->n_nodes, 1);

  if (pl_formula_is_constant (port->profile))
    pl_vector_add (mesh->n_nodes, intensity_at (port, mesh->nodes[0]), system->areas, shares);
  else
    pl_integrate_load_over_face (mesh, intensity_at, port, shares);
  for (int i = 0; i < mesh->n_nodes; i++)
    pl_dof_map_add (system->space, port->column, i, (PlDisplacement){ .w = factor * shares[i] });
}

/* The whole force, shared evenly among a sunflower of points over the part of the spot that is on the plate.
 */
static void
load_spot (Port *port)
{
  const PlPlate *plate = port->system->plate;
  double radius = pl_plate_get_load_radius (plate, port->load);
  g_autofree PlVec2 *points = g_new0 (PlVec2, SPOT_POINTS + 1);
  int n = 0;

  points[n++] = port->load->point;
  for (int k = 0; k < SPOT_POINTS / 2; k++)
    for (int sign = -1; sign <= 1; sign += 2)
      {
        PlVec2 offset = pl_vec2_polar (radius * sqrt ((2 * k + 1.0) / SPOT_POINTS), k * GOLDEN_ANGLE / 2);

        points[n] = pl_vec2_add_scaled (port->load->point, offset, sign);
        n += pl_outline_contains (&plate->outline, points[n]);
      }

  g_autoptr (PlSampler) sampler = pl_sampler_new (port->system->space, points, n);

  for (int k = 0; k < n; k++)
    pl_sampler_add_force (sampler, k, intensity_at (port, points[k]) / n, port->column);
}

static PlDisplacement
direct (const Port *port, PlVec2 point, double amount)
{
  if (pl_load_kind_get (port->load->type)->dof == PL_DEFLECTION)
    return (PlDisplacement){ .w = amount };
  return (PlDisplacement){
    .theta = pl_vec2_scale (pl_plate_get_moment_direction (port->system->plate, port->load, point), amount)
  };
}

static void
load_edge (Port *port)
{
  const PlMesh *mesh = port->system->space->mesh;
  g_autofree double *shares = pl_dense_new (mesh->n_nodes, 1);

  pl_integrate_load_along_edge (mesh, port->load->edge, intensity_at, port, shares);
  for (int i = 0; i < mesh->n_nodes; i++)
    if (shares[i] != 0)
      pl_dof_map_add (port->system->space, port->column, i, direct (port, mesh->nodes[i], shares[i]));
}

/* Two supports that both hold a corner's w each move it halfway, so that shaking both is a plain shake. */
static double
share_corner (const Port *port, PlVec2 point)
{
  const PlPlate *plate = port->system->plate;
  double near = 1e-12 * pl_outline_get_extent (&plate->outline);

  for (int e = 0; e < plate->outline.n_edges && port->load->type == PL_LOAD_EDGE_VELOCITY; e++)
    if (e != port->load->edge && pl_support_constrains (plate->supports[e], PL_DEFLECTION)
        && pl_edge_get_distance (&plate->outline.edges[e], point) < near)
      return 0.5;
  return 1;
}

static void
drive_side (Port *port, const PlMeshSide *side)
{
  const PlMesh *mesh = port->system->space->mesh;

  for (int k = 0; k < mesh->basis.n; k++)
    {
      int node = pl_mesh_get_side_node (mesh, side, k);
      PlVec2 point = mesh->nodes[node];

      pl_dof_map_set (port->system->space, port->column, node,
                      direct (port, point, share_corner (port, point) * intensity_at (port, point)));
    }
}

gboolean
pl_load_fill_column (const PlLoad *load, const PlSystem *system, double *column, GError **error)
{
  const PlMesh *mesh = system->space->mesh;
  g_autoptr (PlFormula) profile = pl_formula_new (load->profile, PL_FORMULA_PLACE, error);
  Port port = { .system = system, .load = load, .profile = profile, .finite = TRUE };
  PlLoadPlace place = pl_load_kind_get (load->type)->place;

  if (profile == NULL)
    return FALSE;

  port.column = column;
  if (place == PL_ON_FACE)
    load_face (&port);
  else if (place == PL_AT_POINT)
    load_spot (&port);
  else if (!pl_load_kind_get (load->type)->is_prescribed)
    load_edge (&port);
  else
    for (int i = 0; i < mesh->n_sides; i++)
      if (mesh->sides[i].edge == load->edge)
        drive_side (&port, &mesh->sides[i]);

  return port.finite
         || pl_formula_refuse_place (system->plate->document, load->id, "profile", port.culprit, error);
}
