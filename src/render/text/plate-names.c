#include "text/plate-names.h"

#include "model/file/keys.h"
#include "model/file/sections.h"
#include "model/locale.h"
#include "model/material-check.h"
#include "model/regions.h"
#include "text/body-captions.h"
#include "text/captions.h"
#include "text/load-captions.h"
#include "text/material-captions.h"

#include <glib/gi18n.h>

/* A name has more phrases than this only to tell two plates apart. */
#define MAX_PHRASES 2
#define MAX_FORMULA_LENGTH 20

/* Each takes a phrase from every plate. */
typedef struct
{
  const PlPlate *const *plates;
  int count;
  GPtrArray *names; /* of GString */
  int n_phrases;
  gboolean is_cut; /* a difference is left out */
} Naming;

static gboolean
is_same_name (const Naming *self, int i, int j)
{
  return g_string_equal (self->names->pdata[i], self->names->pdata[j]);
}

/* Takes ownership of the phrases, and returns whether they differ. */
static gboolean
add_phrases (Naming *self, GStrv given)
{
  g_auto (GStrv) phrases = given;
  gboolean differs = FALSE, separates = FALSE;

  for (int i = 0; i < self->count; i++)
    for (int j = 0; j < i; j++)
      if (!g_str_equal (phrases[i], phrases[j]))
        {
          differs = TRUE;
          separates |= is_same_name (self, i, j);
        }
  if (!differs || (self->n_phrases >= MAX_PHRASES && !separates))
    {
      self->is_cut |= differs;
      return differs;
    }
  for (int i = 0; i < self->count; i++)
    {
      GString *name = self->names->pdata[i];

      g_string_append_printf (name, "%s%s", name->len > 0 && *phrases[i] != '\0' ? "; " : "", phrases[i]);
    }
  self->n_phrases++;
  return TRUE;
}

static gboolean
compare_by (Naming *self, char *(*describe) (const PlPlate *plate))
{
  GStrv phrases = g_new0 (char *, self->count + 1);

  for (int i = 0; i < self->count; i++)
    phrases[i] = describe (self->plates[i]);
  return add_phrases (self, phrases);
}

static char *
describe_shape (const PlPlate *plate)
{
  return g_strdup (_ (pl_shape_keyword (plate->shape)->label));
}

static char *
describe_integrator (const PlPlate *plate)
{
  return g_strdup (pl_caption_integrator (plate));
}

static int
count_parts (const PlPlate *plate)
{
  return plate->n_holes + plate->n_local_supports + plate->n_masses + plate->n_absorbers;
}

static char *
describe_parts (const PlPlate *plate)
{
  return count_parts (plate) > 0 ? pl_caption_parts (plate) : g_strdup (_ ("Bare plate"));
}

static char *
describe_scheme (const PlPlate *plate)
{
  if (plate->scheme != PL_SCHEME_LAGRANGE)
    return g_strdup (_ ("Spectral elements"));
  return g_strdup_printf (_ ("P%d triangles"), plate->order > 0 ? plate->order : PL_MAX_LAGRANGE_ORDER);
}

/* Shapes with other edges have the same supports if they use the same kinds. */
static gboolean
have_same_kinds_of_support (const Naming *self)
{
  unsigned first = 0;

  for (int i = 0; i < self->count; i++)
    {
      unsigned kinds = 0;

      for (int e = 0; e < self->plates[i]->n_shape_edges; e++)
        kinds |= 1u << pl_plate_get_support (self->plates[i], e);
      first = i == 0 ? kinds : first;
      if (kinds != first)
        return FALSE;
    }
  return TRUE;
}

static char *
describe_value (const PlPlate *plate, const char *id, const PlKey *key, gconstpointer record)
{
  gconstpointer value = pl_key_locate (key, plate, record);
  const char *text = pl_key_get_text (key, plate, id);

  if (key->type == PL_KEY_EDGE)
    return pl_plate_describe_tag (plate, *(const int *) value);
  if (key->type == PL_KEY_CHOICE || key->type == PL_KEY_SENSOR)
    return g_strdup (_ (pl_key_get_choice (key, plate, *(const int *) value)->label));
  if (key->type == PL_KEY_LOAD)
    return pl_caption_load_value (plate, record);
  if (key->type == PL_KEY_INTEGER)
    return *(const int *) value > 0 ? g_strdup_printf ("%d", *(const int *) value) : g_strdup (_ ("auto"));
  if (text == NULL)
    return g_strdup ("–");
  if (key->type == PL_KEY_QUANTITY && g_ascii_strcasecmp (text, "same") == 0)
    return g_strdup (_ ("as the plate"));
  if (key->type == PL_KEY_QUANTITY && key->dimension == PL_ANGLE)
    return pl_caption_direction (*(const double *) value);
  if (key->type == PL_KEY_QUANTITY && g_ascii_isalpha (*text))
    return g_strdup (key->dimension == PL_STIFFNESS || key->dimension == PL_ROTATION_STIFFNESS ? _ ("rigid")
                                                                                               : _ ("auto"));
  if (key->type == PL_KEY_QUANTITY)
    return pl_quantity_show (*(const double *) value, pl_key_get_dimension (key, record), text, 10);

  /* Two long formulas may begin alike. */
  if (g_utf8_strlen (text, -1) <= MAX_FORMULA_LENGTH)
    return g_strdup (text);

  g_autofree char *start = g_utf8_substring (text, 0, MAX_FORMULA_LENGTH);

  return g_strconcat (start, "…", NULL);
}

/* What goes before a phrase on a key of the section. */
static char *
name_owner (const char *id)
{
  const char *name = g_str_equal (id, "core") ? _ ("Core") : strchr (id, ' ');

  return name != NULL ? g_strconcat (name + (*name == ' '), ": ", NULL) : g_strdup ("");
}

static char *
describe_key (const PlPlate *plate, const char *id, const PlKey *key)
{
  static const char *const symbols[][2] = {
    { "thickness", "h" },     { "young", "E" },      { "poisson", "ν" },     { "density", "ρ" },
    { "shear-factor", "k" },  { "step", "Δt" },      { "ratio", "ζ" },       { "viscous", "α" },
    { "rayleigh-beta", "β" }, { "young-1", "E1" },   { "young-2", "E2" },    { "shear-12", "G12" },
    { "shear-13", "G13" },    { "shear-23", "G23" }, { "poisson-12", "ν12" }
  };
  gconstpointer record = pl_plate_find_record (plate, id);
  const char *name = strchr (id, ' ');

  if (!pl_key_applies (key, plate, name != NULL ? record : NULL)
      || (key == pl_key_find ("material", "angle") && !pl_plate_has_grain (plate)))
    return g_strdup ("");

  g_autofree char *value = describe_value (plate, id, key, record);
  g_autofree char *owner = name_owner (id);

  for (gsize i = 0; i < G_N_ELEMENTS (symbols); i++)
    if (g_str_equal (key->keyword.name, symbols[i][0]))
      return g_strdup_printf ("%s%s = %s", owner, symbols[i][1], value);
  if (key->choices == pl_region_material_keyword)
    return g_strconcat (owner, value, NULL);
  if (name != NULL
      && (key->type == PL_KEY_LOAD || g_str_equal (key->keyword.name, "gain")
          || g_str_equal (key->keyword.name, "mass")))
    return g_strdup_printf ("%s %s", name + 1, value);
  return g_strdup_printf ("%s%s %s", owner, _ (key->keyword.label), value);
}

/* Paths are too long to show, so those that differ get letters. Returns whether any do. */
static gboolean
compare_paths (Naming *self, const char *id)
{
  GStrv phrases = g_new0 (char *, self->count + 1);
  const char *name = strchr (id, ' ');
  int n_paths = 0;

  for (int i = 0; i < self->count; i++)
    {
      const char *path = pl_document_get (self->plates[i]->document, id, "path");

      for (int j = 0; j < i && phrases[i] == NULL; j++)
        if (g_strcmp0 (path, pl_document_get (self->plates[j]->document, id, "path")) == 0)
          phrases[i] = g_strdup (phrases[j]);
      if (phrases[i] == NULL && path == NULL)
        phrases[i] = g_strdup ("");
      else if (phrases[i] == NULL)
        phrases[i] = name != NULL ? g_strdup_printf (_ ("%s: path %c"), name + 1, 'A' + n_paths++ % 26)
                                  : g_strdup_printf (_ ("Outline %c"), 'A' + n_paths++ % 26);
    }
  return add_phrases (self, phrases);
}

/* Equal values get one phrase, whatever their units. */
static void
compare_key (Naming *self, const char *id, const char *name)
{
  const PlKey *key = pl_key_find (id, name);
  GStrv phrases = g_new0 (char *, self->count + 1);
  g_autofree gconstpointer *values = g_new0 (gconstpointer, self->count);

  for (int i = 0; i < self->count; i++)
    {
      values[i] = pl_key_locate (key, self->plates[i], pl_plate_find_record (self->plates[i], id));
      for (int j = 0; j < i && phrases[i] == NULL; j++)
        if (pl_key_has_same_value (key, values[i], values[j]))
          phrases[i] = g_strdup (phrases[j]);
      if (phrases[i] == NULL)
        phrases[i] = describe_key (self->plates[i], id, key);
    }
  add_phrases (self, phrases);
}

static void
compare_keys (Naming *self, const char *id, const char *const *names)
{
  for (; *names != NULL; names++)
    compare_key (self, id, *names);
}

/* Holes, regions or supports of other forms have other keys, so nothing more of them can be compared. */
static gboolean
compare_forms (Naming *self, const char *id)
{
  static const char *const places[] = { [PL_SUPPORT_POST] = N_ ("%s: post"),
                                        [PL_SUPPORT_ON_EDGE] = N_ ("%s: on an edge"),
                                        [PL_SUPPORT_WALL] = N_ ("%s: wall") };
  GStrv phrases = g_new0 (char *, self->count + 1);

  for (int i = 0; i < self->count; i++)
    {
      gconstpointer record = pl_plate_find_record (self->plates[i], id);
      const char *format = "%s";

      if (g_str_has_prefix (id, "support "))
        format = _ (places[((const PlLocalSupport *) record)->place]);
      else if (g_str_has_prefix (id, "hole ") || g_str_has_prefix (id, "region "))
        format = pl_document_get (self->plates[i]->document, id, "path") != NULL ? _ ("%s: path")
                                                                                 : _ ("%s: circle");
      phrases[i] = g_strdup_printf (format, strchr (id, ' ') + 1);
    }
  return add_phrases (self, phrases);
}

static void
compare_attachment (Naming *self, const char *id)
{
  GStrv phrases = g_new0 (char *, self->count + 1);
  const PlKey *key;

  for (int i = 0; i < self->count; i++)
    phrases[i] = g_strdup_printf (pl_plate_find_record (self->plates[i], id) != NULL ? _ ("With “%s”")
                                                                                     : _ ("Without “%s”"),
                                  strchr (id, ' ') + 1);
  if (add_phrases (self, phrases) || compare_forms (self, id))
    return;
  for (int k = 0; (key = pl_key_get (k)) != NULL; k++)
    if (pl_key_find (id, key->keyword.name) != key)
      continue;
    else if (g_str_equal (key->keyword.name, "path") && pl_file_section_find (id)->role == PL_ROLE_BODY)
      compare_paths (self, id);
    else
      compare_key (self, id, key->keyword.name);
}

/* Several parts more or fewer are counted and not named. */
static gboolean
compare_parts (Naming *self)
{
  for (int i = 1; i < self->count; i++)
    if (ABS (count_parts (self->plates[i]) - count_parts (self->plates[0])) > 1)
      return compare_by (self, describe_parts);
  return FALSE;
}

static void
compare_attachments (Naming *self, PlSectionRole role)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  for (int i = 0; i < self->count; i++)
    for (guint s = 0; s < self->plates[i]->document->sections->len; s++)
      {
        const PlDocumentSection *section = self->plates[i]->document->sections->pdata[s];

        if (*section->heading->value != '\0' && pl_file_section_find (section->id)->role == role
            && g_hash_table_add (seen, section->id))
          compare_attachment (self, section->id);
      }
}

static gboolean
have_same_plies (const PlMaterial *a, const PlMaterial *b)
{
  g_autoptr (GArray) first = pl_layup_parse (a->layup, NULL);
  g_autoptr (GArray) second = pl_layup_parse (b->layup, NULL);
  gboolean same = first->len == second->len;

  for (guint k = 0; k < first->len && same; k++)
    same = pl_ply_angles_equal (g_array_index (first, double, k), g_array_index (second, double, k));
  return same;
}

/* Codes that are too long to show may have as many plies, and then get letters. */
static void
compare_layups (Naming *self, const char *id)
{
  GStrv phrases = g_new0 (char *, self->count + 1);
  g_autofree char *owner = name_owner (id);
  int n_layups = 0;

  for (int i = 0; i < self->count; i++)
    {
      const PlMaterial *material = pl_plate_get_material (self->plates[i], id);
      g_autofree char *code = pl_caption_layup (material->layup);
      g_autofree char *lettered = g_strdup_printf (_ ("Lay-up %c, %s"), 'A' + n_layups % 26, code);

      for (int j = 0; j < i && phrases[i] == NULL; j++)
        if (have_same_plies (material, pl_plate_get_material (self->plates[j], id)))
          phrases[i] = g_strdup (phrases[j]);
      if (phrases[i] != NULL)
        continue;
      phrases[i] = material->is_orthotropic ? g_strconcat (owner, *code == '[' ? code : lettered, NULL)
                                            : g_strdup ("");
      n_layups++;
    }
  add_phrases (self, phrases);
}

/* Plates that share an orthotropic name are told apart by the constants that they change. */
static void
compare_materials (Naming *self, const char *id)
{
  const PlMaterial *first = pl_plate_get_material (self->plates[0], id);
  GStrv phrases = g_new0 (char *, self->count + 1);
  g_autofree char *owner = name_owner (id);
  gboolean are_variants = TRUE;

  for (int i = 0; i < self->count; i++)
    {
      const PlMaterial *material = pl_plate_get_material (self->plates[i], id);

      are_variants = are_variants && material->is_orthotropic && material->name == first->name;
    }
  for (int i = 0; i < self->count; i++)
    {
      g_autofree char *name = pl_caption_material_name (self->plates[i], id);

      phrases[i] = g_strconcat (owner, are_variants ? "" : name, NULL);
    }
  if (!add_phrases (self, phrases))
    for (int k = 0; k < PL_N_CONSTANTS; k++)
      if (pl_constant_applies (k, first->is_orthotropic))
        compare_key (self, id, pl_material_constants[k]);
  compare_layups (self, id);
  compare_key (self, id, "angle");
}

static char *
describe_construction (const PlPlate *plate)
{
  return g_strdup (plate->core_thickness > 0 ? _ ("Sandwich") : _ ("No core"));
}

static void
compare_layers (Naming *self)
{
  gboolean all_have_cores = !compare_by (self, describe_construction) && self->plates[0]->core_thickness > 0;

  compare_materials (self, "material");
  if (all_have_cores)
    {
      compare_key (self, "core", "thickness");
      compare_materials (self, "core");
    }
  compare_key (self, "material", "shear-factor");
}

/* A new shape brings new sizes and edges, and moves what is on it; those then go without saying. */
static void
compare (Naming *self)
{
  gboolean is_reshaped = compare_by (self, describe_shape);

  if (!is_reshaped || !have_same_kinds_of_support (self))
    compare_by (self, pl_caption_edge_supports);
  compare_key (self, "plate", "thickness");

  gboolean is_resized = is_reshaped || compare_by (self, pl_caption_sizes) || compare_paths (self, "plate");
  gboolean are_parts_counted = compare_parts (self);

  if (!are_parts_counted && !is_resized)
    compare_attachments (self, PL_ROLE_BODY);
  compare_layers (self);
  compare_by (self, describe_integrator);
  if (!compare_by (self, describe_scheme))
    compare_keys (self, "mesh", (const char *[]){ "order", "divisions", NULL });
  compare_keys (self, "mesh", (const char *[]){ "form", "accuracy", NULL });
  compare_keys (self, "time", (const char *[]){ "step", "basis", NULL });
  compare_keys (self, "damping", (const char *[]){ "ratio", "viscous", "rayleigh-beta", NULL });
  compare_keys (self, "lqr", (const char *[]){ "modes", "cost", NULL });

  /* These say little beside another difference. */
  int n_phrases = self->n_phrases;

  if (is_resized)
    self->n_phrases = MAX_PHRASES;
  if (!are_parts_counted && is_resized)
    compare_attachments (self, PL_ROLE_BODY);
  compare_attachments (self, PL_ROLE_LOAD_CASE);
  if (is_resized)
    self->is_cut = self->is_cut && n_phrases >= MAX_PHRASES;
  compare_keys (self, "initial", (const char *[]){ "amplitude", "displacement", "velocity", NULL });
  if (self->n_phrases == 0)
    compare_key (self, "initial", "mode");
}

GStrv
pl_name_plates (const PlPlate *const *plates, int count)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new ();
  Naming self = { plates, count, names, 0, FALSE };
  g_auto (GStrv) texts = g_new0 (char *, count + 1);

  for (int i = 0; i < count; i++)
    g_ptr_array_add (names, g_string_new (NULL));
  compare (&self);
  for (int i = 0; i < count; i++)
    texts[i] = g_string_free (g_string_append (names->pdata[i], self.is_cut ? ", …" : ""), FALSE);
  return self.n_phrases > 0 ? g_steal_pointer (&texts) : NULL;
}
