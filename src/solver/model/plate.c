#include "model/plate.h"

#include <glib/gi18n.h>

PlPlate *
pl_plate_ref (const PlPlate *self)
{
  return g_atomic_rc_box_acquire ((PlPlate *) self);
}

static void
plate_clear (gpointer data)
{
  PlPlate *self = data;

  for (int i = 0; i < self->n_loads; i++)
    g_clear_pointer (&self->loads[i].path, pl_path_free);
  for (int i = 0; i < self->n_regions; i++)
    g_clear_pointer (&self->regions[i].path, pl_path_free);
  g_clear_pointer (&self->corners, g_array_unref);
  pl_document_free (self->document);
  g_clear_pointer (&self->outline, pl_geometry_unref);
  g_clear_pointer (&self->geometry, pl_geometry_unref);
  g_ptr_array_unref (self->warnings);
  g_ptr_array_unref (self->storage);
}

void
pl_plate_unref (PlPlate *self)
{
  g_atomic_rc_box_release_full (self, plate_clear);
}

gboolean
pl_plate_is_beam (const PlPlate *self)
{
  return self->blocks.spans[1].is_uniform;
}

gboolean
pl_plate_is_mapped (const PlPlate *self)
{
  return self->blocks.n_patches > 0;
}

gboolean
pl_plate_has_lumped_elements (const PlPlate *self)
{
  for (const PlLocalSupport *support = self->local_supports;
       support < self->local_supports + self->n_local_supports; support++)
    if (support->place == PL_SUPPORT_POST || support->stiffness + support->rotation_stiffness > 0)
      return TRUE;
  return self->n_masses + self->n_absorbers > 0;
}

gboolean
pl_plate_has_dof (const PlPlate *self, PlDof dof)
{
  return (pl_shape_get (self->shape)->dofs & dof) != 0;
}

const PlKeyword *
pl_plate_get_edge (const PlPlate *self, int tag)
{
  return &self->edges[tag].keyword;
}

int
pl_plate_find_edge (const PlPlate *self, const char *name)
{
  g_autofree char *folded = pl_keyword_fold (name);

  for (int tag = 0; tag < self->n_edges; tag++)
    {
      g_autofree char *own =
          tag >= self->n_shape_edges ? pl_keyword_fold (self->edges[tag].keyword.name) : NULL;

      if (g_str_equal (own != NULL ? own : self->edges[tag].keyword.name, folded))
        return tag;
    }
  return PL_NO_TAG;
}

const char *
pl_plate_get_tag_name (const PlPlate *self, int tag)
{
  return tag < self->n_edges ? self->edges[tag].keyword.name : self->local_supports[tag - self->n_edges].name;
}

char *
pl_plate_describe_tag (const PlPlate *self, int tag)
{
  if (tag >= self->n_shape_edges)
    return g_strdup (pl_plate_get_tag_name (self, tag));
  if (pl_shape_get (self->shape) == &pl_shape_outline)
    return g_strdup_printf (_ ("Edge %d"), tag + 1);
  return g_strdup (_ (self->edges[tag].keyword.label));
}

const PlLocalSupport *
pl_plate_get_local_support (const PlPlate *self, int tag)
{
  return tag >= self->n_edges ? &self->local_supports[tag - self->n_edges] : NULL;
}

gboolean
pl_plate_edge_is_divided (const PlPlate *self, int tag)
{
  for (int k = 0; k < self->geometry->n_curves; k++)
    if (self->geometry->curves[k].tag == tag && self->geometry->curves[k].support != tag)
      return TRUE;
  return FALSE;
}

int
pl_plate_get_support (const PlPlate *self, int tag)
{
  return tag >= 0 && tag < self->n_supports ? self->supports[tag].type : PL_FREE;
}

gboolean
pl_plate_constrains (const PlPlate *self, int tag, PlDof dof)
{
  return tag >= 0 && tag < self->n_supports && pl_support_holds (&self->supports[tag], dof);
}

gboolean
pl_plate_names_every_edge (const PlPlate *self)
{
  for (int e = 0; e < self->n_shape_edges; e++)
    if (pl_document_get (self->document, "edges", pl_plate_get_edge (self, e)->name) == NULL)
      return FALSE;
  return TRUE;
}

int
pl_plate_get_common_support (const PlPlate *self)
{
  for (int e = 1; e < self->n_shape_edges; e++)
    if (pl_plate_get_support (self, e) != pl_plate_get_support (self, 0))
      return -1;
  return pl_plate_get_support (self, 0);
}

gboolean
pl_plate_has_initial_formula (const PlPlate *self)
{
  return pl_document_get (self->document, "initial", "displacement") != NULL
         || pl_document_get (self->document, "initial", "velocity") != NULL;
}

gboolean
pl_plate_is_at_rest (const PlPlate *self)
{
  return self->n_loads == 0 && self->initial_mode == 0 && !pl_plate_has_initial_formula (self);
}

gboolean
pl_plate_is_damped (const PlPlate *self)
{
  for (int i = 0; i < self->n_dampers; i++)
    if (self->dampers[i].gain > 0)
      return TRUE;
  for (int i = 0; i < self->n_absorbers; i++)
    if (self->absorbers[i].ratio != 0)
      return TRUE;
  for (int i = 0; i < self->n_actuators; i++)
    if (self->actuators[i].law != PL_LAW_POSITION || self->actuators[i].sensor > 0)
      return TRUE;
  return self->viscous > 0 || self->rayleigh_beta > 0 || self->damping_ratio > 0;
}

int
pl_plate_count_loads (const PlPlate *self, gboolean prescribed)
{
  int count = 0;

  for (int i = 0; i < self->n_loads; i++)
    count += pl_load_kind_get (self->loads[i].type)->is_prescribed == prescribed;
  return count;
}

gboolean
pl_plate_has_loads_outside_run (const PlPlate *self, gboolean with_prescribed)
{
  for (const PlLoad *load = self->loads; load < self->loads + self->n_loads; load++)
    if (load->analysis != PL_ANALYSIS_RUN
        && (with_prescribed || !pl_load_kind_get (load->type)->is_prescribed))
      return TRUE;
  return FALSE;
}

int
pl_plate_count_constraining (const PlPlate *self, PlDof dof)
{
  int count = 0;

  for (int e = 0; e < self->n_edges; e++)
    count += pl_plate_constrains (self, e, dof);
  return count;
}

gboolean
pl_plate_has_strong_layer (const PlPlate *self)
{
  for (int k = 0; k < self->geometry->n_curves && pl_plate_has_dof (self, PL_TANGENT_ROTATION); k++)
    if (!pl_plate_constrains (self, self->geometry->curves[k].support, PL_TANGENT_ROTATION))
      return TRUE;
  return FALSE;
}

/* A positive moment or rotation lifts the plate: at its edge if that can move, and else beside it. */
PlVec2
pl_plate_get_moment_direction (const PlPlate *self, const PlLoad *load, PlVec2 point)
{
  PlDof dof = pl_load_kind_get (load->type)->dof;
  PlVec2 zero = { 0, 0 };

  if (dof == PL_DEFLECTION)
    return zero;

  const PlCurve *curve = pl_geometry_find_nearest (self->geometry, load->edge, point);
  PlVec2 normal = pl_geometry_get_normal (self->geometry, curve, point);

  if (dof == PL_TANGENT_ROTATION)
    return pl_vec2_perp (normal);
  return pl_vec2_add_scaled (zero, normal, pl_plate_constrains (self, load->edge, PL_DEFLECTION) ? -1 : 1);
}

gboolean
pl_plate_gives_disc (const PlPlate *self, const PlLoad *load)
{
  return pl_document_get (self->document, load->id, "x") != NULL
         || pl_document_get (self->document, load->id, "y") != NULL
         || pl_document_get (self->document, load->id, "radius") != NULL;
}

double
pl_plate_get_spot_radius (const PlPlate *self, double radius)
{
  return radius > 0 ? radius : self->thickness / 2;
}

double
pl_plate_get_load_radius (const PlPlate *self, const PlLoad *load)
{
  return pl_plate_get_spot_radius (self, load->radius);
}

const PlMaterial *
pl_plate_get_material (const PlPlate *plate, const char *id)
{
  return g_str_equal (id, "material") ? &plate->material : g_str_equal (id, "core") ? &plate->core : NULL;
}

gboolean
pl_plate_states_orthotropy (const PlPlate *plate, const char *id)
{
  for (int k = PL_YOUNG_1; k < PL_N_CONSTANTS; k++)
    if (pl_document_get (plate->document, id, pl_material_constants[k]) != NULL)
      return TRUE;
  return pl_named_material_is_orthotropic (pl_material_get (pl_plate_get_material (plate, id)->name));
}

int
pl_plate_count_explicit_constants (const PlPlate *self, const char *id)
{
  int count = 0;

  for (const char *const *key = pl_material_constants; *key != NULL; key++)
    count += pl_document_get (self->document, id, *key) != NULL;
  return count;
}

void
pl_plate_warn (PlPlate *self, const char *id, const char *key, const char *format, ...)
{
  const char *origin = pl_document_locate (self->document, id, key);
  GString *message = g_string_new (origin);
  va_list arguments;

  g_string_append (message, origin != NULL ? ": " : "");
  va_start (arguments, format);
  g_string_append_vprintf (message, format, arguments);
  va_end (arguments);
  g_ptr_array_add (self->warnings, g_string_free (message, FALSE));
}

double
pl_plate_get_omega_hat (const PlPlate *self, double omega)
{
  return omega * self->reference_length * sqrt (self->material.density / self->material.shear_12);
}

double
pl_plate_get_lambda (const PlPlate *self, double omega)
{
  PlStiffness along_grain = pl_section_in_frame (self->sections, pl_vec2_polar (1, self->material.angle));

  return omega * pow (self->reference_length, 2) * sqrt (self->sections->mass / along_grain.bending[0][0]);
}
