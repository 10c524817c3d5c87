#include "model/plate.h"

#include "model/file/ini.h"
#include "model/file/plate-read.h"
#include "model/plate-check.h"

#include <string.h>

PlPlate *
pl_plate_new (PlDocument *document, GError **error)
{
  g_autoptr (PlPlate) self = g_atomic_rc_box_new0 (PlPlate);

  self->document = document;
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  if (!pl_plate_read (self, error) || !pl_plate_check (self, error))
    return NULL;
  return g_steal_pointer (&self);
}

PlPlate *
pl_plate_load (GFile *file, GError **error)
{
  g_autofree char *base = g_file_get_basename (file);
  g_autofree char *name = g_filename_display_name (base);
  PlDocument *document = pl_ini_load (file, name, error);

  return document != NULL ? pl_plate_new (document, error) : NULL;
}

PlPlate *
pl_plate_ref (const PlPlate *self)
{
  return g_atomic_rc_box_acquire ((PlPlate *) self);
}

static void
plate_clear (gpointer data)
{
  PlPlate *self = data;

  pl_document_free (self->document);
  g_ptr_array_unref (self->warnings);
  g_free (self->loads);
  g_free (self->dampers);
  g_free (self->probes);
}

void
pl_plate_unref (PlPlate *self)
{
  g_atomic_rc_box_release_full (self, plate_clear);
}

gboolean
pl_plate_same_body (const PlPlate *self, const PlPlate *other)
{
  const PlOutline *a = &self->outline, *b = &other->outline;
  const PlMaterial *m = &self->material, *n = &other->material;

  return a->shape == b->shape && a->beam_length == b->beam_length && a->width == b->width
         && a->height == b->height && a->radius == b->radius && a->inner_radius == b->inner_radius
         && self->thickness == other->thickness && m->young == n->young && m->poisson == n->poisson
         && m->density == n->density && m->shear_factor == n->shear_factor
         && memcmp (self->supports, other->supports, sizeof self->supports) == 0
         && self->scheme == other->scheme && self->form == other->form && self->accuracy == other->accuracy
         && self->order == other->order && self->divisions == other->divisions;
}

gconstpointer
pl_plate_find_record (const PlPlate *self, const char *id)
{
  for (int i = 0; i < self->n_loads; i++)
    if (g_str_equal (self->loads[i].id, id))
      return &self->loads[i];
  for (int i = 0; i < self->n_dampers; i++)
    if (g_str_equal (self->dampers[i].id, id))
      return &self->dampers[i];
  for (int i = 0; i < self->n_probes; i++)
    if (g_str_equal (self->probes[i].id, id))
      return &self->probes[i];
  return strchr (id, ' ') == NULL ? self : NULL;
}

gboolean
pl_plate_has_formula_start (const PlPlate *self)
{
  return pl_document_get (self->document, "initial", "displacement") != NULL
         || pl_document_get (self->document, "initial", "velocity") != NULL;
}

gboolean
pl_plate_is_at_rest (const PlPlate *self)
{
  return self->n_loads == 0 && self->initial_mode == 0 && !pl_plate_has_formula_start (self);
}

gboolean
pl_plate_is_damped (const PlPlate *self)
{
  for (int i = 0; i < self->n_dampers; i++)
    if (self->dampers[i].gain > 0)
      return TRUE;
  return self->viscous > 0;
}

int
pl_plate_count_loads (const PlPlate *self, gboolean drives)
{
  int count = 0;

  for (int i = 0; i < self->n_loads; i++)
    count += pl_load_kind_get (self->loads[i].type)->is_prescribed == drives;
  return count;
}

int
pl_plate_count_constraining (const PlPlate *self, PlDof dof)
{
  int count = 0;

  for (int e = 0; e < pl_outline_count_named_edges (&self->outline); e++)
    count += pl_support_constrains (self->supports[e], dof);
  return count;
}

/* A positive moment or rotation lifts the plate: at its edge if that can move, and else beside it. */
PlVec2
pl_plate_get_moment_direction (const PlPlate *self, const PlLoad *load, PlVec2 point)
{
  PlDof dof = pl_load_kind_get (load->type)->dof;
  PlVec2 zero = { 0, 0 };

  if (dof == PL_DEFLECTION)
    return zero;

  PlVec2 normal = pl_edge_get_normal (&self->outline.edges[load->edge], point);

  if (dof == PL_TANGENT_ROTATION)
    return pl_vec2_perp (normal);
  return pl_vec2_add_scaled (zero, normal,
                             pl_support_constrains (self->supports[load->edge], PL_DEFLECTION) ? -1 : 1);
}

double
pl_plate_get_load_radius (const PlPlate *self, const PlLoad *load)
{
  return load->radius > 0 ? load->radius : self->thickness / 2;
}

int
pl_plate_count_own_constants (const PlPlate *self)
{
  int count = 0;

  for (const char *const *key = pl_material_constants; *key != NULL; key++)
    count += pl_document_get (self->document, "material", *key) != NULL;
  return count;
}

double
pl_plate_get_shear_modulus (const PlPlate *self)
{
  return self->material.young / (2 * (1 + self->material.poisson));
}

double
pl_plate_get_omega_hat (const PlPlate *self, double omega)
{
  return omega * self->outline.length * sqrt (self->material.density / pl_plate_get_shear_modulus (self));
}

double
pl_plate_get_lambda (const PlPlate *self, double omega)
{
  return omega * pow (self->outline.length, 2)
         * sqrt (pl_plate_get_area_density (self) / pl_plate_get_bending_rigidity (self));
}

double
pl_plate_get_bending_poisson (const PlPlate *self)
{
  return pl_outline_is_beam (&self->outline) ? 0 : self->material.poisson;
}

double
pl_plate_get_bending_rigidity (const PlPlate *self)
{
  return self->material.young * pow (self->thickness, 3)
         / (12 * (1 - pow (pl_plate_get_bending_poisson (self), 2)));
}

double
pl_plate_get_shear_rigidity (const PlPlate *self)
{
  return self->material.shear_factor * pl_plate_get_shear_modulus (self) * self->thickness;
}

double
pl_plate_get_area_density (const PlPlate *self)
{
  return self->material.density * self->thickness;
}

double
pl_plate_get_rotary_inertia (const PlPlate *self)
{
  return self->material.density * pow (self->thickness, 3) / 12;
}
