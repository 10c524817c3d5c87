#include "model/edge-ports.h"

static PlPortCondition
find_condition (const PlPlate *self, int edge, int tag, PlDof dof)
{
  const PlSupport *support = &self->supports[tag];
  gboolean is_held = pl_support_holds (support, dof);
  double stiffness = dof == PL_DEFLECTION        ? support->stiffness
                     : dof == PL_NORMAL_ROTATION ? support->rotation_stiffness
                                                 : 0;
  PlPortCondition condition = is_held ? PL_PORT_HELD : stiffness > 0 ? PL_PORT_SPRUNG : 0;

  for (const PlLoad *load = self->loads; load < self->loads + self->n_loads; load++)
    {
      const PlLoadKind *kind = pl_load_kind_get (load->type);

      if (kind->place == PL_ON_EDGE && load->edge == edge && kind->dof == dof
          && kind->is_prescribed == is_held)
        condition |= PL_PORT_DRIVEN;
    }
  for (const PlDamper *damper = self->dampers; damper < self->dampers + self->n_dampers; damper++)
    if (damper->edge == edge && damper->gain > 0 && dof == PL_DEFLECTION && !is_held)
      condition |= PL_PORT_DAMPED;
  return condition;
}

PlEdgePorts
pl_plate_get_edge_ports (const PlPlate *self, int edge, int support)
{
  PlEdgePorts ports = { edge, support,
                        .count = PL_N_EDGE_PORTS - !pl_plate_has_dof (self, PL_TANGENT_ROTATION) };

  for (int k = 0; k < ports.count; k++)
    ports.conditions[k] = find_condition (self, edge, support, 1 << k);
  return ports;
}

GArray *
pl_plate_list_edge_ports (const PlPlate *self)
{
  const PlGeometry *geometry = self->geometry;
  GArray *list = g_array_new (FALSE, FALSE, sizeof (PlEdgePorts));

  for (int edge = 0; edge < self->n_edges; edge++)
    {
      g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

      for (const PlCurve *curve = geometry->curves; curve < geometry->curves + geometry->n_curves; curve++)
        if (curve->tag == edge && g_hash_table_add (seen, GINT_TO_POINTER (curve->support)))
          g_array_append_vals (list, (PlEdgePorts[]){ pl_plate_get_edge_ports (self, edge, curve->support) },
                               1);
    }
  return list;
}
