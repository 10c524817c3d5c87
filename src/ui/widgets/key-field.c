#include "widgets/key-field.h"

#include "material/material-keys.h"
#include "model/edge-positions.h"
#include "model/edit/device-edits.h"
#include "model/edit/edit.h"
#include "model/edit/material-edits.h"
#include "model/file/sections.h"
#include "model/locale.h"
#include "state/signals.h"
#include "widgets/row.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct
{
  const char *section, *key, *text;
} Explanation;

/* For the labels that do not explain themselves. These stand below their fields. */
static const Explanation hints[] = {
  { "initial", "watch", N_ ("The probe sits on that mode’s peak, and the run lasts five of its periods") },
  { "load", "profile", N_ ("How the load varies with x and y; 1 is even") },
};

#define PATH_TOOLTIP                                                                                         \
  N_ ("SVG path data with y up: M x y starts, L x y draws a line, A an arc, C a curve, and Z closes the "    \
      "loop")
#define POSITION_TOOLTIP N_ ("A distance along the edge, an angle on a round one, or a percentage")

/* For the keys that the material and the core have in common, and that stand near each other. */
static const Explanation core_labels[] = {
  { "core", "name", N_ ("Core") },
  { "core", "angle", N_ ("Core angle") },
  { "core", "layup", N_ ("Core lay-up") },
};

static const Explanation tooltips[] = {
  { "time", "end", N_ ("A time such as 10 ms, or “auto” for five periods") },
  { "time", "step", N_ ("A time such as 1 µs, or “auto” for a stable one") },
  { "time", "samples", N_ ("The rows of the energy history, less one") },
  { "initial", "amplitude", N_ ("The peak deflection, or “auto” for a tenth of the thickness") },
  { "initial", "displacement", N_ ("The starting w in metres: a formula in x, y, r and phi") },
  { "initial", "velocity", N_ ("The starting velocity in m/s: a formula in x, y, r and phi") },
  { "damping", "ratio",
    N_ ("The same fraction of critical damping in every mode, such as 2 %. It adds to any other damping") },
  { "damping", "viscous",
    N_ ("The α of C = αM + βK: a drag on the whole plate, under which the energy decays as exp(−αt). It "
        "gives a mode the ratio α/2ω") },
  { "damping", "rayleigh-beta",
    N_ ("The β of C = αM + βK, a time such as 10 µs. It gives a mode the ratio βω/2, so high modes die "
        "first") },
  { "time", "basis",
    N_ ("What a run integrates: every unknown of the mesh, or only the modes that the loads excite. "
        "Automatic takes the faster, or the mesh if you set the step, the order or the divisions") },
  { "plate", "unit", N_ ("The unit of the numbers in all paths, such as mm. Everything stays where it is") },
  { "plate", "path", PATH_TOOLTIP },
  { "material", "angle", N_ ("In degrees, anticlockwise from x. It turns the whole lay-up") },
  { "material", "layup",
    N_ ("The angles of equal plies from the top down, such as 0/90/90/0 or [0/±45/90]s. With a core, those "
        "of one face from the outside in") },
  { "material", "shear-factor", N_ ("A number such as 5/6, or “auto” to find it from the layers") },
  { "core", "name", N_ ("A core makes a sandwich, whose two faces are of the plate’s material") },
  { "core", "thickness", N_ ("The faces share the rest of the plate’s thickness") },
  { "core", "angle", N_ ("In degrees, anticlockwise from x; or “same” to turn with the faces") },
  { "core", "layup", N_ ("The angles of equal plies within the core, such as 0/90/0") },
  { "hole", "path", PATH_TOOLTIP },
  { "region", "path", PATH_TOOLTIP },
  { "region", "thickness", N_ ("The whole thickness there, or “same” for the plate’s") },
  { "region", "material",
    N_ ("As the plate, it has the plate’s lay-up and core. Any other is one solid layer") },
  { "region", "angle", N_ ("In degrees, anticlockwise from x; or “same” to turn with the plate’s grain") },
  { "support", "path", PATH_TOOLTIP },
  { "load", "path", PATH_TOOLTIP },
  { "support", "from", POSITION_TOOLTIP },
  { "support", "to", POSITION_TOOLTIP },
  { "support", "stiffness",
    N_ ("A spring in place of the rigid hold, or “rigid”. Along a line it is for each metre") },
  { "support", "rotation-stiffness", N_ ("A spring against turning, or “rigid” to leave that to the type") },
  { "damper", "gain", N_ ("The edge feels a shear force of −gain × its velocity") },
  { "absorber", "frequency", N_ ("Its own frequency on a fixed base, or “auto” for Den Hartog’s rule") },
  { "absorber", "ratio", N_ ("The fraction of its own critical damping, or “auto” for Den Hartog’s rule") },
  { "absorber", "mode", N_ ("The mode of the bare plate that “auto” tunes it to") },
  { "actuator", "gain", N_ ("The force is −gain × the velocity or the deflection that the sensor reads") },
  { "actuator", "sensor",
    N_ ("Its own spot keeps the loop passive. A probe elsewhere may make it unstable") },
  { "lqr", "modes", N_ ("The regulator is designed on this many modes, and runs on the whole plate") },
  { "lqr", "cost", N_ ("The weight of the force in ∫ (2H + cost × uᵀu) dt. A lower cost damps harder") },
  { "load", "profile",
    N_ ("A formula in x, y, r and phi that multiplies the value. With t it travels: abs(x - 20*t) < 0.05 is "
        "a strip 0.1 m wide that moves at 20 m/s") },
};

struct _PlKeyField
{
  AdwBin parent;
  PlRow *row;

  PlEditor *editor;
  char *id;
  const PlKey *key;
};

G_DEFINE_FINAL_TYPE (PlKeyField, pl_key_field, ADW_TYPE_BIN)

static gboolean
is_choice (const PlKey *key)
{
  return key->type == PL_KEY_CHOICE || key->type == PL_KEY_EDGE || key->type == PL_KEY_SENSOR;
}

static gboolean
applies (PlKeyField *self, const PlPlate *plate)
{
  gconstpointer record = pl_plate_find_record (plate, self->id);

  return pl_key_is_material_name (self->key)
         || (record != NULL && pl_key_applies (self->key, plate, record)
             && !pl_material_key_is_idle (self->key, plate));
}

/* A bare angle in a file is in radians. */
static char *
spell_out (const char *text, PlDimension dimension)
{
  double angle;

  if (dimension == PL_ANGLE && pl_quantity_is_bare (text) && pl_angle_parse (text, &angle, NULL))
    return pl_quantity_format (angle, PL_ANGLE, NULL, 6);
  return pl_quantity_spell_out (text, dimension);
}

static gboolean
is_percentage (const PlKey *key)
{
  return key == pl_key_find ("damping", "ratio");
}

static void
fill_percentage (PlKeyField *self, const PlPlate *plate)
{
  g_autofree char *number = pl_quantity_format (100 * plate->damping_ratio, PL_NUMBER, NULL, 10);
  g_autofree char *text = g_strconcat (number, " %", NULL);

  pl_row_show_quantity (self->row, text, PL_NUMBER);
}

/* The ends of a support on an edge are lengths or angles, unless they are percentages. */
static void
fill_position (PlKeyField *self, const PlPlate *plate)
{
  const PlLocalSupport *support = pl_plate_find_record (plate, self->id);
  const char *text = pl_key_get_text (self->key, plate, self->id);
  PlDimension dimension =
      g_str_has_suffix (text, "%") ? PL_NUMBER : pl_edge_get_dimension (plate, support->edge);
  g_autofree char *shown = spell_out (text, dimension);

  pl_row_show_quantity (self->row, shown, dimension);
}

static gboolean
is_position (const PlKey *key)
{
  return key == pl_key_find ("support", "from") || key == pl_key_find ("support", "to");
}

static void
fill_entry (PlKeyField *self, const PlPlate *plate)
{
  const char *text = pl_key_get_text (self->key, plate, self->id);
  PlDimension dimension = pl_key_get_dimension (self->key, pl_plate_find_record (plate, self->id));
  gboolean has_unit = self->key->type == PL_KEY_QUANTITY || self->key->type == PL_KEY_LOAD;
  g_autofree char *shown = has_unit ? spell_out (text, dimension) : NULL;

  if (has_unit)
    pl_row_show_quantity (self->row, shown, dimension);
  else
    pl_row_show_text (self->row,
                      self->key->type == PL_KEY_TEXT && text != NULL ? pl_locale_show_prose (text) : text);
  pl_material_key_show_source (self->key, plate, self->row);
}

static char *
name_edge (const PlPlate *plate, int tag)
{
  g_autofree char *name = pl_plate_describe_tag (plate, tag);

  return pl_shorten_choice (name);
}

static void
fill_drop_down (PlKeyField *self, const PlPlate *plate)
{
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  int selected = *(int *) pl_key_locate (self->key, plate, pl_plate_find_record (plate, self->id));
  const PlKeyword *keyword;

  for (int i = 0; (keyword = pl_key_get_choice (self->key, plate, i)) != NULL; i++)
    g_ptr_array_add (labels,
                     self->key->type == PL_KEY_EDGE ? name_edge (plate, i) : g_strdup (_ (keyword->label)));
  pl_row_show_choices (self->row, (const char *const *) labels->pdata, selected);
}

static void
refresh (PlKeyField *self)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);

  if (pl_key_is_material_name (self->key))
    pl_material_key_show_names (self->key, plate, self->row);
  else if (applies (self, plate))
    (is_choice (self->key)       ? fill_drop_down
     : is_percentage (self->key) ? fill_percentage
     : is_position (self->key)   ? fill_position
                                 : fill_entry) (self, plate);
  else
    pl_row_show_text (self->row, NULL);
  gtk_widget_set_visible (GTK_WIDGET (self), applies (self, plate));
}

/* A core keeps its part of the thickness. The regions stay as they are, unless it would outgrow them. */
static PlPlate *
set_thickness (const PlPlate *before, const char *text, GError **error)
{
  PlPlate *plate = pl_plate_with_thickness (before, text, FALSE, NULL);

  return plate != NULL ? plate : pl_plate_with_thickness (before, text, TRUE, error);
}

static gboolean
resizes_core (PlKeyField *self)
{
  return self->key == pl_key_find ("plate", "thickness")
         && pl_editor_get_plate (self->editor)->core_thickness > 0;
}

static void
commit (PlKeyField *self, const char *text)
{
  const PlPlate *before = pl_editor_get_plate (self->editor);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate =
      pl_key_is_material_name (self->key) ? pl_material_key_choose_name (self->key, before, self->row, &error)
      : self->key == pl_key_find ("actuator", "law")
          ? pl_plate_with_law (before, self->id, pl_row_get_selected (self->row), &error)
      : resizes_core (self) ? set_thickness (before, text, &error)
                            : pl_plate_with_key (before, self->id, self->key->keyword.name, text, &error);

  if (plate != NULL)
    pl_editor_commit (self->editor, plate);
  else
    pl_row_show_key_error (self->row, self->key->keyword.name, error->message);
}

/* An entry that was invalid may be valid together with this one, as a chip's width is with its thickness. */
static gboolean
commit_with_invalid (PlKeyField *self, const char *text)
{
  g_autoptr (GArray) settings = g_array_new (FALSE, FALSE, sizeof (PlSetting));
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  GtkWidget *sibling = gtk_widget_get_first_child (gtk_widget_get_parent (GTK_WIDGET (self)));

  g_array_append_vals (settings, &(PlSetting){ self->key->keyword.name, text }, 1);
  for (; sibling != NULL; sibling = gtk_widget_get_next_sibling (sibling))
    {
      PlKeyField *other = PL_IS_KEY_FIELD (sibling) ? PL_KEY_FIELD (sibling) : self;

      if (other == self || is_choice (other->key) || !g_str_equal (other->id, self->id)
          || !pl_row_has_error (other->row))
        continue;
      g_ptr_array_add (texts, pl_row_get_text (other->row));
      g_array_append_vals (settings, &(PlSetting){ other->key->keyword.name, texts->pdata[texts->len - 1] },
                           1);
    }

  g_autoptr (PlPlate) plate = pl_plate_with_keys (pl_editor_get_plate (self->editor), self->id,
                                                  (PlSetting *) settings->data, (int) settings->len, NULL);

  if (plate != NULL)
    pl_editor_commit (self->editor, plate);
  return plate != NULL;
}

/* An empty entry goes back to the key's default, if it has one. */
static void
on_entered (PlKeyField *self)
{
  g_autofree char *typed = pl_row_get_text (self->row);
  gboolean has_default = self->key->default_text != NULL
                         || pl_material_key_has_named_value (self->key, pl_editor_get_plate (self->editor));
  const char *text = *typed == '\0' && has_default ? NULL : typed;

  if (applies (self, pl_editor_get_plate (self->editor))
      && (resizes_core (self) || !commit_with_invalid (self, text)))
    commit (self, text);
}

static void
on_selected (PlKeyField *self)
{
  const PlKeyword *keyword =
      pl_key_get_choice (self->key, pl_editor_get_plate (self->editor), pl_row_get_selected (self->row));
  g_autoptr (GError) error = NULL;

  if (pl_key_is_material_name (self->key))
    commit (self, NULL);
  else if (self->key->choices != pl_shape_keyword && keyword != NULL)
    commit (self, keyword->name);
  else if (keyword != NULL && !pl_editor_reshape (self->editor, pl_row_get_selected (self->row), &error))
    pl_row_show_error (self->row, error->message);
}

static void
on_opened (PlKeyField *self)
{
  pl_row_show_text (self->row, NULL);
  refresh (self);
}

static void
pl_key_field_finalize (GObject *object)
{
  PlKeyField *self = PL_KEY_FIELD (object);

  g_object_unref (self->editor);
  g_free (self->id);
  G_OBJECT_CLASS (pl_key_field_parent_class)->finalize (object);
}

static void
pl_key_field_class_init (PlKeyFieldClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_key_field_finalize;
}

static void
pl_key_field_init (G_GNUC_UNUSED PlKeyField *self)
{
}

char *
pl_key_field_get_label (const PlKey *key)
{
  int number = (int) g_ascii_strtoll (key->keyword.name, NULL, 10);

  for (gsize i = 0; i < G_N_ELEMENTS (core_labels); i++)
    if (pl_key_find (core_labels[i].section, core_labels[i].key) == key)
      return g_strdup (_ (core_labels[i].text));
  return number > 0 ? g_strdup_printf (_ ("Edge %d"), number) : g_strdup (_ (key->keyword.label));
}

GtkWidget *
pl_key_field_new (PlEditor *editor, const char *id, const PlKey *key, GtkSizeGroup *labels)
{
  PlKeyField *self = g_object_new (PL_TYPE_KEY_FIELD, NULL);
  g_autofree char *label = pl_key_field_get_label (key);

  /* So long a label would leave the drop-downs of its form no room. */
  g_autoptr (GtkSizeGroup) group = key->dimension == PL_ROTATION_STIFFNESS
                                       ? gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL)
                                       : g_object_ref (labels);

  self->editor = g_object_ref (editor);
  self->id = g_strdup (id);
  self->key = key;
  self->row = pl_row_new (label, is_choice (key), group);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (self->row));
  for (gsize i = 0; i < G_N_ELEMENTS (tooltips); i++)
    if (pl_key_find (tooltips[i].section, tooltips[i].key) == key)
      gtk_widget_set_tooltip_text (GTK_WIDGET (self), _ (tooltips[i].text));

  for (gsize i = 0; i < G_N_ELEMENTS (hints); i++)
    if (pl_key_find (hints[i].section, hints[i].key) == key)
      pl_row_set_hint (self->row, _ (hints[i].text));
  if (g_str_equal (key->keyword.name, "layup"))
    pl_row_set_placeholder (self->row, _ ("One ply"));
  pl_connect (self->row, "entered", (is_choice (key) ? on_selected : on_entered), self);
  pl_connect (editor, "changed", refresh, self);
  pl_connect (editor, "opened", on_opened, self);
  refresh (self);
  return GTK_WIDGET (self);
}
