#include "discrete/ports.h"

#include "discrete/sampler.h"
#include "error.h"
#include "linalg/dense.h"
#include "model/formula.h"

#include <glib/gi18n.h>

#define SPOT_POINTS 2000
#define GOLDEN_ANGLE 2.399963229728653

struct PlPorts
{
  PlSystem *system;
  double period;
  double *columns, *whole_columns;
  PlDrives *drives;
  GPtrArray *signals; /* of PlFormula */
};

/* One column under construction. */
typedef struct
{
  const PlSystem *system;
  const PlLoad *load;
  PlFormula *profile;
  double *column;
  gboolean finite;
  PlPoint culprit; /* where the profile is not finite */
} Port;

static double
intensity_at (Port *port, PlPoint point)
{
  double intensity = port->load->value * pl_formula_at_place (port->profile, point);

  if (!isfinite (intensity) && port->finite)
    {
      port->finite = FALSE;
      port->culprit = point;
    }
  return intensity;
}

static void
load_face (Port *port)
{
  const PlSystem *system = port->system;
  const PlMesh *mesh = system->space->mesh;
  double factor = port->load->type == PL_LOAD_GRAVITY ? -pl_plate_get_area_density (system->plate) : 1;

  for (int i = 0; i < mesh->n_nodes; i++)
    pl_space_add_value (system->space, port->column, i,
                        (PlValue){ .w = factor * system->areas[i] * intensity_at (port, mesh->nodes[i]) });
}

/* The whole force, shared evenly among a sunflower of points over the part of the spot that is on the plate.
 */
static void
load_spot (Port *port)
{
  const PlPlate *plate = port->system->plate;
  double radius = port->load->radius > 0 ? port->load->radius : plate->thickness / 2;
  g_autofree PlPoint *points = g_new0 (PlPoint, SPOT_POINTS + 1);
  int n = 0;

  points[n++] = port->load->point;
  for (int k = 0; k < SPOT_POINTS / 2; k++)
    for (int sign = -1; sign <= 1; sign += 2)
      {
        PlPoint offset = pl_point_polar (radius * sqrt ((2 * k + 1.0) / SPOT_POINTS), k * GOLDEN_ANGLE / 2);

        points[n] = pl_point_along (port->load->point, offset, sign);
        n += pl_outline_contains (&plate->outline, points[n]);
      }

  g_autoptr (PlSampler) sampler = pl_sampler_new (port->system->space, points, n);

  for (int k = 0; k < n; k++)
    pl_sampler_add_force (sampler, k, intensity_at (port, points[k]) / n, port->column);
}

/* A positive moment or rotation lifts the plate: at its edge if that can move, and else beside it. */
static PlValue
direct (const Port *port, PlPoint point, double amount)
{
  const PlPlate *plate = port->system->plate;
  PlPoint normal = pl_edge_get_normal (&plate->outline.edges[port->load->edge], point), zero = { 0, 0 };
  PlFreedom freedom = pl_load_kind_get (port->load->type)->freedom;

  if (freedom == PL_DEFLECTION)
    return (PlValue){ .w = amount };
  if (freedom == PL_TANGENT_ROTATION)
    return (PlValue){ .theta = pl_point_along (zero, pl_point_turn (normal), amount) };
  return (PlValue){
    .theta = pl_point_along (
        zero, normal, pl_support_holds (plate->supports[port->load->edge], PL_DEFLECTION) ? -amount : amount)
  };
}

static void
load_side (Port *port, const PlSide *side)
{
  const PlMesh *mesh = port->system->space->mesh;

  for (int k = 0; k < mesh->basis.n; k++)
    {
      int node = pl_mesh_get_side_node (mesh, side, k);
      PlPoint tangent = pl_mesh_get_tangent (mesh, &mesh->cell_nodes[side->first], side->stride, k);
      double amount =
          mesh->basis.weights[k] * hypot (tangent.x, tangent.y) * intensity_at (port, mesh->nodes[node]);

      pl_space_add_value (port->system->space, port->column, node, direct (port, mesh->nodes[node], amount));
    }
}

/* Two supports that both hold a corner's w each move it halfway, so that shaking both is a plain shake. */
static double
share_corner (const Port *port, PlPoint point)
{
  const PlPlate *plate = port->system->plate;
  double near = 1e-12 * pl_outline_get_extent (&plate->outline);

  for (int e = 0; e < plate->outline.n_edges && port->load->type == PL_LOAD_EDGE_VELOCITY; e++)
    if (e != port->load->edge && pl_support_holds (plate->supports[e], PL_DEFLECTION)
        && pl_edge_get_distance (&plate->outline.edges[e], point) < near)
      return 0.5;
  return 1;
}

static void
drive_side (Port *port, const PlSide *side)
{
  const PlMesh *mesh = port->system->space->mesh;

  for (int k = 0; k < mesh->basis.n; k++)
    {
      int node = pl_mesh_get_side_node (mesh, side, k);
      PlPoint point = mesh->nodes[node];

      pl_space_set_value (port->system->space, port->column, node,
                          direct (port, point, share_corner (port, point) * intensity_at (port, point)));
    }
}

static gboolean
fill_column (const PlSystem *system, const PlLoad *load, double *column, GError **error)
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
  else if (place == PL_ON_SPOT)
    load_spot (&port);
  else
    for (int i = 0; i < mesh->n_sides; i++)
      if (mesh->sides[i].edge == load->edge)
        (pl_load_kind_get (load->type)->drives ? drive_side : load_side) (&port, &mesh->sides[i]);

  if (port.finite)
    return TRUE;

  g_autofree char *x = pl_quantity_format (port.culprit.x, PL_LENGTH, NULL, 4);
  g_autofree char *y = pl_quantity_format (port.culprit.y, PL_LENGTH, NULL, 4);

  return PL_REFUSE (error, pl_document_locate (system->plate->document, load->id, "profile"),
                    _ ("the profile of [%s] is not a finite number at x = %s, y = %s"), load->id, x, y);
}

/* A new matrix with the columns of the drives, or else of the other loads; NULL on failure. */
static double *
fill_columns (const PlSystem *system, gboolean drives, GError **error)
{
  const PlPlate *plate = system->plate;
  g_autofree double *columns = pl_dense_new (system->n_velocities, plate->n_loads + 1);

  for (int i = 0; i < plate->n_loads; i++)
    if (pl_load_kind_get (plate->loads[i].type)->drives == drives
        && !fill_column (system, &plate->loads[i], PL_COLUMN (columns, system->n_velocities, i), error))
      return NULL;
  return g_steal_pointer (&columns);
}

static gboolean
add_drives (PlPorts *self, GError **error)
{
  g_autoptr (PlSystem) whole = pl_system_new_unheld (self->system->plate, self->system->space->mesh);
  double *lifts = fill_columns (whole, TRUE, error);

  if (lifts == NULL)
    return FALSE;
  self->drives = pl_drives_new (self->system, pl_system_ref (whole), lifts);
  self->whole_columns = fill_columns (whole, FALSE, error);
  return self->whole_columns != NULL;
}

PlPorts *
pl_ports_new (const PlSystem *system, double period, GError **error)
{
  const PlPlate *plate = system->plate;
  g_autoptr (PlPorts) self = g_new0 (PlPorts, 1);
  gboolean driven = FALSE;

  self->system = pl_system_ref (system);
  self->period = period;
  self->signals = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_formula_free);

  for (int i = 0; i < plate->n_loads; i++)
    {
      PlFormula *signal = pl_formula_new (plate->loads[i].signal, PL_FORMULA_TIME, error);

      if (signal == NULL)
        return NULL;
      g_ptr_array_add (self->signals, signal);
      driven |= pl_load_kind_get (plate->loads[i].type)->drives;
    }
  self->columns = fill_columns (system, FALSE, error);
  if (self->columns == NULL || (driven && !add_drives (self, error)))
    return NULL;
  return g_steal_pointer (&self);
}

void
pl_ports_free (PlPorts *self)
{
  pl_system_unref (self->system);
  g_ptr_array_unref (self->signals);
  g_clear_pointer (&self->drives, pl_drives_free);
  g_free (self->columns);
  g_free (self->whole_columns);
  g_free (self);
}

const double *
pl_ports_get_column (const PlPorts *self, int index)
{
  return PL_COLUMN (self->columns, self->system->n_velocities, index);
}

const PlDrives *
pl_ports_get_drives (const PlPorts *self)
{
  return self->drives;
}

const double *
pl_ports_get_whole_column (const PlPorts *self, int index)
{
  return PL_COLUMN (self->whole_columns, self->drives->whole->n_velocities, index);
}

gboolean
pl_ports_evaluate (PlPorts *self, double time, double *u, GError **error)
{
  const PlPlate *plate = self->system->plate;

  for (int i = 0; i < plate->n_loads; i++)
    {
      u[i] = pl_formula_at_time (self->signals->pdata[i], time, self->period);
      if (!isfinite (u[i]))
        {
          g_autofree char *when = pl_quantity_format (time, PL_TIME, NULL, 4);

          return PL_REFUSE (error, pl_document_locate (plate->document, plate->loads[i].id, "signal"),
                            _ ("the signal of [%s] is not a finite number at t = %s"), plate->loads[i].id,
                            when);
        }
    }
  return TRUE;
}
