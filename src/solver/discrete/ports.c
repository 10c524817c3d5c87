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
  double *columns;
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

static void
load_side (Port *port, const PlSide *side)
{
  const PlMesh *mesh = port->system->space->mesh;
  PlFreedom freedom = pl_load_kind_get (port->load->type)->freedom;

  for (int k = 0; k < mesh->basis.n; k++)
    {
      int node = pl_mesh_get_side_node (mesh, side, k);
      PlPoint tangent = pl_mesh_get_tangent (mesh, &mesh->cell_nodes[side->first], side->stride, k);
      PlPoint normal = pl_edge_get_normal (&mesh->outline.edges[side->edge], mesh->nodes[node]);
      double amount =
          mesh->basis.weights[k] * hypot (tangent.x, tangent.y) * intensity_at (port, mesh->nodes[node]);
      PlValue force = { 0 };

      if (freedom == PL_DEFLECTION)
        force.w = amount;
      else
        force.theta = pl_point_along (
            force.theta, freedom == PL_NORMAL_ROTATION ? normal : pl_point_turn (normal), amount);
      pl_space_add_value (port->system->space, port->column, node, force);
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
        load_side (&port, &mesh->sides[i]);

  if (port.finite)
    return TRUE;

  g_autofree char *x = pl_quantity_format (port.culprit.x, PL_LENGTH, NULL, 4);
  g_autofree char *y = pl_quantity_format (port.culprit.y, PL_LENGTH, NULL, 4);

  return PL_REFUSE (error, pl_document_locate (system->plate->document, load->id, "profile"),
                    _ ("the profile of [%s] is not a finite number at x = %s, y = %s"), load->id, x, y);
}

PlPorts *
pl_ports_new (const PlSystem *system, double period, GError **error)
{
  const PlPlate *plate = system->plate;
  g_autoptr (PlPorts) self = g_new0 (PlPorts, 1);

  self->system = pl_system_ref (system);
  self->period = period;
  self->columns = pl_dense_new (system->n_velocities, plate->n_loads);
  self->signals = g_ptr_array_new_with_free_func ((GDestroyNotify) pl_formula_free);

  for (int i = 0; i < plate->n_loads; i++)
    {
      PlFormula *signal = pl_formula_new (plate->loads[i].signal, PL_FORMULA_TIME, error);

      if (signal == NULL)
        return NULL;
      g_ptr_array_add (self->signals, signal);
      if (!fill_column (system, &plate->loads[i], PL_COLUMN (self->columns, system->n_velocities, i), error))
        return NULL;
    }
  return g_steal_pointer (&self);
}

void
pl_ports_free (PlPorts *self)
{
  pl_system_unref (self->system);
  g_ptr_array_unref (self->signals);
  g_free (self->columns);
  g_free (self);
}

const double *
pl_ports_get_column (const PlPorts *self, int index)
{
  return PL_COLUMN (self->columns, self->system->n_velocities, index);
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
