#include "study/state-space.h"

#include "analysis/control/modal-truncation.h"
#include "error.h"
#include "fem/constraint-matrices.h"
#include "fem/loads.h"
#include "fem/sampler.h"
#include "study/controller-design.h"

#include <glib/gi18n.h>

#define MAX_LOOP_ENTRIES 2e7 /* which take about a gigabyte to write */

static PlStateSpace *
make (const PlPlate *plate, PlDescriptorSystem *matrices)
{
  PlStateSpace *self = g_new0 (PlStateSpace, 1);

  *self = (PlStateSpace){ pl_plate_ref (plate), matrices, g_array_new (FALSE, FALSE, sizeof (double)) };
  return self;
}

static gboolean
check_damping (const PlDiscretisation *discretisation, GError **error)
{
  const PlPlate *plate = discretisation->plate;
  const char *key = plate->damping_ratio > 0 ? "ratio" : "rayleigh-beta";

  return pl_descriptor_system_is_sparse (discretisation->system)
         || PL_REFUSE (error, pl_document_locate (plate->document, "damping", key),
                       _ ("“%s” couples all the unknowns of this mesh, so the whole system is too large to "
                          "write; export the reduced system (--modes)"),
                       key);
}

static PlStateSpace *
assemble_whole (const PlPlateModes *modes, GError **error)
{
  const PlDiscretisation *discretisation = pl_plate_modes_get_discretisation (modes);
  const PlPlate *plate = discretisation->plate;
  g_autoptr (PlPorts) ports =
      pl_assemble_ports (discretisation, TRUE, pl_plate_modes_get_period (modes), error);

  if (ports == NULL || !pl_design_loop (discretisation, ports, pl_plate_modes_get_modes (modes), NULL, error))
    return NULL;

  g_autoptr (PlSparse) outputs =
      pl_assemble_probes (discretisation->all_dofs, plate->probes, plate->n_probes);
  g_autoptr (GArray) multipliers = pl_list_multipliers (discretisation->dofs, discretisation->all_dofs);
  PlStateSpace *self = make (plate, pl_descriptor_system_new (ports, outputs));

  for (guint k = 0; k < multipliers->len; k++)
    {
      const PlNodalDof *multiplier = &g_array_index (multipliers, PlNodalDof, k);
      PlVec2 point = discretisation->mesh->nodes[multiplier->node];

      g_array_append_vals (self->supports, (double[]){ point.x, point.y, multiplier->direction.w == 0 }, 3);
    }
  for (const PlLumpedElement *post = NULL;
       (post = pl_lumped_elements_next (discretisation->elements, PL_ELEMENT_POST, post)) != NULL;)
    g_array_append_vals (self->supports,
                         (double[]){ post->place.point.x, post->place.point.y, post->place.direction.w == 0 },
                         3);
  return self;
}

static PlStateSpace *
project (const PlPlateModes *modes, int count, GError **error)
{
  const PlDiscretisation *discretisation = pl_plate_modes_get_discretisation (modes);
  const PlPlate *plate = discretisation->plate;
  g_autoptr (PlPorts) ports =
      pl_assemble_ports (discretisation, FALSE, pl_plate_modes_get_period (modes), error);

  if (ports == NULL || !pl_design_loop (discretisation, ports, pl_plate_modes_get_modes (modes), NULL, error))
    return NULL;

  g_autoptr (PlSparse) outputs = pl_assemble_probes (discretisation->dofs, plate->probes, plate->n_probes);

  return make (plate, pl_truncate_to_modes (ports, outputs, pl_plate_modes_get_modes (modes), count));
}

PlStateSpace *
pl_state_space_new_open (const PlPlateModes *modes, int count, GError **error)
{
  return count > 0 ? project (modes, count, error) : assemble_whole (modes, error);
}

PlStateSpace *
pl_state_space_new (const PlPlateModes *modes, int count, GError **error)
{
  g_autoptr (PlStateSpace) self =
      count > 0 || check_damping (pl_plate_modes_get_discretisation (modes), error)
          ? pl_state_space_new_open (modes, count, error)
          : NULL;

  if (self == NULL || pl_descriptor_system_close_loops (self->matrices, MAX_LOOP_ENTRIES))
    return g_steal_pointer (&self);
  pl_error_set_input (
      error, self->plate->document->origin,
      _ ("the feedback couples so many unknowns of this mesh that the whole system is too large "
         "to write; export the reduced system (--modes)"));
  return NULL;
}

void
pl_state_space_free (PlStateSpace *self)
{
  pl_plate_unref (self->plate);
  pl_descriptor_system_free (self->matrices);
  g_array_unref (self->supports);
  g_free (self);
}
