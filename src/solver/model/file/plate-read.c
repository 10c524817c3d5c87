#include "model/file/plate-read.h"

#include "error.h"
#include "model/anisotropy.h"
#include "model/body-warnings.h"
#include "model/corners.h"
#include "model/devices.h"
#include "model/file/ini.h"
#include "model/file/keys.h"
#include "model/file/sections.h"
#include "model/file/value-read.h"
#include "model/local-supports.h"
#include "model/material-check.h"
#include "model/outline.h"
#include "model/plate-check.h"
#include "model/region-layout.h"
#include "model/unit-warnings.h"

#include <glib/gi18n.h>
#include <string.h>

#define NEWEST_FORMAT 1
#define MAX_MAPPED_ANISOTROPY 80

/* One section of the file, and the record that it fills. */
typedef struct
{
  const PlPlate *plate;
  const char *kind, *id;
  gpointer record;
  const PlLoad *load; /* the record again, if it is a load */
} Target;

/* The keys of a section, or only those that apply to its shape or its type of load. */
static char *
suggest_key (const Target *target, const char *unknown, gboolean applicable)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  const PlKey *key;

  for (int i = 0; (key = pl_key_get (i)) != NULL; i++)
    if (g_str_equal (key->section, target->kind)
        && (!applicable || pl_key_applies (key, target->plate, target->record)))
      g_ptr_array_add (names, (gpointer) key->keyword.name);
  if (g_str_equal (target->kind, "edges") && pl_shape_get (target->plate->shape) == &pl_shape_outline)
    {
      g_autofree char *all = g_strdup_printf ("all, 1 … %d", target->plate->n_shape_edges);

      return applicable ? g_steal_pointer (&all)
                        : pl_keyword_suggest (unknown, (const char *const[]){ all, NULL });
    }
  return applicable ? g_strjoinv (", ", (char **) names->pdata)
                    : pl_keyword_suggest (unknown, (const char *const *) names->pdata);
}

/* The key's name for a message: the user's own, if it is in a file. */
static const char *
get_given_name (const Target *target, const char *name)
{
  const PlEntry *entry =
      pl_document_section_find (pl_document_find (target->plate->document, target->id), name);

  return entry != NULL && entry->alias != NULL && entry->origin != NULL ? entry->alias : name;
}

/* What decides the keys that apply. */
static const char *
get_owner (const Target *target)
{
  if (target->load != NULL)
    return pl_load_kind_keyword (target->load->type)->name;
  if (g_str_equal (target->kind, "actuator"))
    return pl_law_keyword (((const PlDevice *) target->record)->law)->name;
  return target->record != target->plate ? target->id : pl_shape_keyword (target->plate->shape)->name;
}

static gboolean
read_key (const Target *target, const PlKey *key, GError **error)
{
  const PlPlate *plate = target->plate;
  const char *name = key->keyword.name;
  const char *origin = pl_document_locate (plate->document, target->id, name);
  const char *text = pl_key_get_text (key, plate, target->id);
  g_autoptr (GError) reason = NULL;

  if (!pl_key_applies (key, plate, target->record))
    {
      if (pl_document_get (plate->document, target->id, name) == NULL)
        return TRUE;

      if (pl_plate_get_material (plate, target->id) != NULL)
        return PL_REFUSE (error, origin,
                          _ ("“%s” is for an isotropic material, and this one is orthotropic; give young-1, "
                             "young-2 and poisson-12 in place of young and poisson"),
                          get_given_name (target, name));

      g_autofree char *others = suggest_key (target, name, TRUE);

      return PL_REFUSE (error, origin, _ ("“%s” does not apply to “%s”, which takes: %s"),
                        get_given_name (target, name), get_owner (target), others);
    }
  if (text == NULL)
    return PL_REFUSE (error, origin, _ ("[%s] needs a line “%s = …”"), target->id, name);
  if (!pl_key_read_value (key, plate, target->load, target->record, text, &reason))
    return PL_REFUSE (error, origin, "%s: %s", get_given_name (target, name), reason->message);
  return TRUE;
}

static gboolean
read_section (const Target *target, GError **error)
{
  const PlDocumentSection *section = pl_document_find (target->plate->document, target->id);
  const PlKey *key;

  for (guint i = 0; section != NULL && i < section->entries->len; i++)
    {
      const PlEntry *entry = section->entries->pdata[i];

      if (pl_key_find (target->kind, entry->key) == NULL)
        {
          g_autofree char *suggestion = suggest_key (target, entry->key, FALSE);

          return PL_REFUSE (error, entry->origin, _ ("[%s] has no key “%s”; %s"), target->id,
                            get_given_name (target, entry->key), suggestion);
        }
    }

  for (int i = 0; (key = pl_key_get (i)) != NULL; i++)
    if (g_str_equal (key->section, target->kind) && !read_key (target, key, error))
      return FALSE;
  return TRUE;
}

/* Whether a section heading can contain this name. */
static gboolean
is_name (const char *name)
{
  for (const char *at = name; *at != '\0'; at = g_utf8_next_char (at))
    if (*at == ']' || g_unichar_iscntrl (g_utf8_get_char (at)))
      return FALSE;
  return *name != '\0';
}

static gboolean
refuse_heading (const PlEntry *heading, GError **error)
{
  g_autoptr (GPtrArray) keywords = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  for (int i = 0; pl_file_section_get (i) != NULL; i++)
    g_ptr_array_add (keywords, (gpointer) pl_file_section_get (i)->keyword);
  if (!g_str_equal (heading->key, "compare") && !g_str_equal (heading->key, "step"))
    {
      g_ptr_array_add (keywords, "compare");
      g_ptr_array_add (keywords, "step");
    }

  g_autofree char *suggestion = pl_keyword_suggest (heading->key, (const char *const *) keywords->pdata);

  return PL_REFUSE (error, heading->origin, _ ("this version has no section [%s]; %s"), heading->key,
                    suggestion);
}

static gboolean
check_heading (const PlEntry *heading, GError **error)
{
  const PlFileSection *kind = pl_file_section_find (heading->key);

  if (kind == NULL)
    return refuse_heading (heading, error);
  if (kind->record_size > 0 && !is_name (heading->value))
    return PL_REFUSE (error, heading->origin,
                      _ ("[%s] needs a name with no “]” and no control character, as in [%s first]"),
                      heading->key, heading->key);
  if (kind->record_size == 0 && *heading->value != '\0')
    return PL_REFUSE (error, heading->origin, _ ("[%s] takes no name"), heading->key);
  return TRUE;
}

/* The format comes before all else, since a newer file may hold anything. */
static gboolean
check_structure (const PlDocument *document, GError **error)
{
  const char *format = pl_document_get (document, "plate", "format");

  if (format != NULL && g_ascii_strtod (format, NULL) >= NEWEST_FORMAT + 1)
    return PL_REFUSE (error, pl_document_locate (document, "plate", "format"),
                      _ ("the file has format %s and this version reads format %d; use a newer Plate Lab"),
                      format, NEWEST_FORMAT);

  if (!pl_ini_check_sections (document->sections->len, document->origin, error))
    return FALSE;
  for (guint i = 0; i < document->sections->len; i++)
    if (!check_heading (((PlDocumentSection *) document->sections->pdata[i])->heading, error))
      return FALSE;

  if (pl_document_find (document, "plate") == NULL)
    {
      g_autofree char *origin = document->origin != NULL ? g_strconcat (document->origin, ":1", NULL) : NULL;

      return PL_REFUSE (error, origin, _ ("there is no [plate] section; a plate file begins with one"));
    }
  return TRUE;
}

/* The table of keys does not list these. */
static gboolean
read_numbered_edges (const Target *target, GError **error)
{
  const PlPlate *plate = target->plate;
  const PlDocumentSection *section = pl_document_find (plate->document, target->id);

  for (int e = 0; e < plate->n_shape_edges && pl_shape_get (plate->shape) == &pl_shape_outline; e++)
    plate->supports[e].type = plate->all_edges;
  for (guint i = 0; section != NULL && i < section->entries->len; i++)
    {
      const char *name = ((const PlEntry *) section->entries->pdata[i])->key;

      if (g_ascii_isdigit (*name) && !read_key (target, pl_key_find (target->id, name), error))
        return FALSE;
    }
  return TRUE;
}

/* The sections that take no name are read even if the file lacks them, for their defaults. The view is only
 * checked. */
static gboolean
read_single_sections (PlPlate *plate, GError **error)
{
  const PlFileSection *kind;
  PlViewSettings view = { 0 };

  for (int i = 0; (kind = pl_file_section_get (i)) != NULL; i++)
    {
      gpointer record = kind->role == PL_ROLE_VIEW ? (gpointer) &view : plate;
      Target target = { plate, kind->keyword, kind->keyword, record, NULL };

      if ((kind->record_size == 0 && !read_section (&target, error))
          || (g_str_equal (kind->keyword, "plate") && !pl_plate_read_outline (plate, error))
          || (g_str_equal (kind->keyword, "edges") && !read_numbered_edges (&target, error)))
        return FALSE;
    }
  return view.limits[1] == 0 || view.limits[0] < view.limits[1]
         || PL_REFUSE (error, pl_document_locate (plate->document, "view", "plot-to"),
                       _ ("the plot must end above its start"));
}

/* The holes come first, since others may name them as edges, and the actuators last, since they name probes.
 */
typedef enum
{
  HOLES,
  OTHERS,
  ACTUATORS,
} Pass;

static Pass
get_pass (const PlFileSection *kind)
{
  return g_str_equal (kind->keyword, "hole")       ? HOLES
         : g_str_equal (kind->keyword, "actuator") ? ACTUATORS
                                                   : OTHERS;
}

static gboolean
read_named_sections (PlPlate *plate, Pass pass, GError **error)
{
  if (pass == ACTUATORS)
    pl_plate_list_sensors (plate);
  for (guint i = 0; i < plate->document->sections->len; i++)
    {
      const PlDocumentSection *section = plate->document->sections->pdata[i];
      const PlFileSection *kind = pl_file_section_find (section->id);

      if (kind->record_size == 0 || get_pass (kind) != pass)
        continue;

      gpointer record = pl_plate_add_record (plate, kind, section);
      const PlLoad *load = g_str_equal (kind->keyword, "load") ? record : NULL;

      if (g_str_equal (kind->keyword, "support"))
        ((PlLocalSupport *) record)->place = pl_document_get_support_place (plate->document, section->id);
      if (!read_section (&(Target){ plate, kind->keyword, section->id, record, load }, error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
check_square (const PlPlate *plate, GError **error)
{
  if (!pl_document_is_square (plate->document) || fabs (plate->sizes.height / plate->sizes.width - 1) < 1e-9)
    return TRUE;
  return PL_REFUSE (error, pl_document_locate (plate->document, "plate", "height"),
                    _ ("the height of a square is its width; leave it out, or make the shape a rectangle"));
}

/* A beam's one row of cells can follow posts, masses and steps. Rows along the edges cannot follow a singular
 * corner where the grain is at a slant, nor a very strong grain, so then they are kept only if the user sets
 * the mesh. */
static gboolean
can_be_mapped (const PlPlate *plate)
{
  const PlShape *shape = pl_shape_get (plate->shape);

  if (shape == &pl_shape_beam)
    return TRUE;
  if (shape->make_blocks == NULL
      || plate->n_holes + plate->n_regions + plate->n_local_supports + plate->n_masses + plate->n_absorbers
             > 0)
    return FALSE;
  if (plate->divisions > 0 || plate->scheme == PL_SCHEME_LAGRANGE || plate->form == PL_FORM_VELOCITY
      || (shape == &pl_shape_rectangle && pl_section_has_axis (&plate->section, (PlVec2){ 1, 0 })))
    return TRUE;
  for (guint k = 0; k < plate->corners->len; k++)
    if (g_array_index (plate->corners, PlCorner, k).exponent < 1)
      return FALSE;
  return plate->section.is_isotropic
         || pl_plate_get_anisotropy (plate, &PL_AFFINE_IDENTITY) <= MAX_MAPPED_ANISOTROPY;
}

PlPlate *
pl_plate_new (PlDocument *document, GError **error)
{
  g_autoptr (PlPlate) self = g_atomic_rc_box_new0 (PlPlate);

  self->document = document;
  self->storage = g_ptr_array_new_with_free_func (g_free);
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  pl_plate_allocate_records (self);
  if (!check_structure (document, error) || !read_single_sections (self, error)
      || !pl_plate_check_materials (self, error) || !read_named_sections (self, HOLES, error)
      || !pl_plate_cut_holes (self, error) || !read_named_sections (self, OTHERS, error)
      || !read_named_sections (self, ACTUATORS, error) || !pl_plate_stack_sections (self, error)
      || !pl_plate_place_supports (self, error) || !pl_plate_find_interfaces (self, error))
    return NULL;

  const PlShape *shape = pl_shape_get (self->shape);

  pl_plate_size_spots (self);
  pl_plate_find_corners (self);
  if (can_be_mapped (self))
    self->blocks = shape->make_blocks (&self->sizes);
  self->reference_length = G_STRUCT_MEMBER (double, &self->sizes, shape->reference_length);
  if (!check_square (self, error) || !pl_plate_check (self, error))
    return NULL;
  pl_plate_warn_of_units (self);
  pl_plate_warn_of_body (self);
  return g_steal_pointer (&self);
}

PlViewSettings
pl_plate_read_view (const PlPlate *plate)
{
  PlViewSettings view = { 0 };

  read_section (&(Target){ plate, "view", "view", &view, NULL }, NULL);
  return view;
}
