#include "field.h"

#include "common.h"
#include "model/edit.h"
#include "signals.h"

#include <glib/gi18n.h>
#include <string.h>

static const struct
{
  const char *section, *key, *text;
} tips[] = {
  { "time", "end", N_ ("A time such as 10 ms, or “auto” for five periods") },
  { "time", "step", N_ ("A time such as 1 µs, or “auto” for a stable one") },
  { "time", "samples", N_ ("The rows of the energy history, less one") },
  { "initial", "amplitude", N_ ("The peak deflection, or “auto” for a tenth of the thickness") },
  { "initial", "watch",
    N_ ("The mode whose peak the probe sits on, and whose periods the run lasts five of") },
  { "load", "profile", N_ ("A formula in x, y, r and phi that multiplies the value") },
  { "load", "signal", N_ ("A formula in t and period that multiplies the value") },
};

struct _PlField
{
  AdwBin parent;
  GtkLabel *label, *reason;
  GtkWidget *entry;
  GtkDropDown *drop_down;
  GtkStringList *choices;

  PlEditor *editor;
  char *id;
  const PlKey *key;
  char *shown;     /* the entry's text as the plate has it */
  guint shown_row; /* the same for the drop-down */
  gboolean filling;
};

G_DEFINE_FINAL_TYPE (PlField, pl_field, ADW_TYPE_BIN)

static gboolean
is_choice (const PlKey *key)
{
  return key->type == PL_KEY_CHOICE || key->type == PL_KEY_EDGE;
}

static const PlLoad *
find_load (PlField *self, const PlPlate *plate)
{
  for (int i = 0; i < plate->n_loads; i++)
    if (g_str_equal (plate->loads[i].id, self->id))
      return &plate->loads[i];
  return NULL;
}

static gboolean
applies (PlField *self, const PlPlate *plate)
{
  const PlLoad *load = find_load (self, plate);

  return (load != NULL || !g_str_equal (self->key->section, "load"))
         && pl_key_applies (self->key, plate, load);
}

static void
show_reason (PlField *self, const char *message)
{
  g_autofree char *prefix = g_strconcat (self->key->word.name, ": ", NULL);
  g_autofree char *reason =
      message != NULL
          ? pl_make_sentence (message + (g_str_has_prefix (message, prefix) ? strlen (prefix) : 0))
          : NULL;

  pl_show_text (self->reason, reason);
  if (reason != NULL)
    gtk_widget_add_css_class (self->entry, "error");
  else
    gtk_widget_remove_css_class (self->entry, "error");
}

static void
fill_entry (PlField *self)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  const char *text = pl_key_get_text (self->key, plate, self->id);
  gboolean has_unit = self->key->type == PL_KEY_QUANTITY || self->key->type == PL_KEY_LOAD;
  g_autofree char *before = self->shown;

  self->shown = has_unit
                    ? pl_quantity_spell_out (text, pl_key_get_dimension (self->key, find_load (self, plate)))
                    : g_strdup (text);

  /* What the user is typing survives a change to another key. */
  if (g_strcmp0 (before, self->shown) != 0)
    {
      gtk_editable_set_text (GTK_EDITABLE (self->entry), self->shown);
      gtk_widget_set_tooltip_text (
          self->entry, self->key->type <= PL_KEY_SIGNAL && *self->shown != '\0' ? self->shown : NULL);
      show_reason (self, NULL);
    }
}

static void
revert_entry (PlField *self)
{
  g_clear_pointer (&self->shown, g_free);
  fill_entry (self);
}

/* Only the rows that differ are replaced, since this may run while the user's click is being handled. */
static void
set_choices (PlField *self, const GPtrArray *labels)
{
  guint n_before = g_list_model_get_n_items (G_LIST_MODEL (self->choices)), same = 0;

  while (same < MIN (n_before, labels->len)
         && g_str_equal (gtk_string_list_get_string (self->choices, same), labels->pdata[same]))
    same++;
  if (same < MAX (n_before, labels->len))
    gtk_string_list_splice (self->choices, same, n_before - same, (const char *const *) labels->pdata + same);
}

static void
fill_drop_down (PlField *self)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  const PlLoad *load = find_load (self, plate);
  g_autoptr (GPtrArray) labels = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  int selected = *(int *) pl_key_locate (self->key, plate, load != NULL ? (gconstpointer) load : plate);
  const PlWord *word;

  for (int i = 0; (word = pl_key_get_choice (self->key, plate, i)) != NULL; i++)
    g_ptr_array_add (labels, _ (word->label));
  if (self->key->choices == pl_material_word && pl_plate_count_own_constants (plate) > 0)
    {
      selected = (int) labels->len;
      g_ptr_array_add (labels, _ ("Custom"));
    }

  self->shown_row = selected;
  self->filling = TRUE;
  set_choices (self, labels);
  gtk_drop_down_set_selected (self->drop_down, selected);
  self->filling = FALSE;
}

static void
refresh (PlField *self)
{
  gboolean visible = applies (self, pl_editor_get_plate (self->editor));

  gtk_widget_set_visible (GTK_WIDGET (self), visible);
  if (!visible)
    g_clear_pointer (&self->shown, g_free);
  else if (is_choice (self->key))
    {
      fill_drop_down (self);
      show_reason (self, NULL);
    }
  else
    fill_entry (self);
}

static gboolean
commit (PlField *self, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate =
      pl_plate_with_key (pl_editor_get_plate (self->editor), self->id, self->key->word.name, text, &error);

  show_reason (self, plate == NULL ? error->message : NULL);
  if (plate != NULL)
    pl_editor_commit (self->editor, plate);
  return plate != NULL;
}

static char *
get_typed (PlField *self)
{
  return g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (self->entry))));
}

/* An entry that was refused may be right together with this one, as a chip's width is with its thickness. */
static gboolean
commit_with_refused (PlField *self, const char *text)
{
  g_autoptr (GArray) settings = g_array_new (FALSE, FALSE, sizeof (PlSetting));
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);
  GtkWidget *sibling = gtk_widget_get_first_child (gtk_widget_get_parent (GTK_WIDGET (self)));

  g_array_append_vals (settings, &(PlSetting){ self->key->word.name, text }, 1);
  for (; sibling != NULL; sibling = gtk_widget_get_next_sibling (sibling))
    {
      PlField *other = PL_IS_FIELD (sibling) ? PL_FIELD (sibling) : self;

      if (other == self || other->shown == NULL || !g_str_equal (other->id, self->id)
          || !gtk_widget_get_visible (GTK_WIDGET (other->reason)))
        continue;
      g_ptr_array_add (texts, get_typed (other));
      g_array_append_vals (settings, &(PlSetting){ other->key->word.name, texts->pdata[texts->len - 1] }, 1);
    }

  g_autoptr (PlPlate) plate = pl_plate_with_keys (pl_editor_get_plate (self->editor), self->id,
                                                  (PlSetting *) settings->data, (int) settings->len, NULL);

  if (plate != NULL)
    pl_editor_commit (self->editor, plate);
  return plate != NULL;
}

/* An empty entry goes back to the key's default, if it has one. */
static void
on_entered (PlField *self)
{
  g_autofree char *typed = get_typed (self);
  gboolean has_default = self->key->fallback != NULL || g_str_equal (self->id, "material");
  const char *text = *typed == '\0' && has_default ? NULL : typed;

  if (self->shown == NULL || gtk_widget_get_parent (GTK_WIDGET (self)) == NULL
      || !applies (self, pl_editor_get_plate (self->editor)))
    return;
  if (g_str_equal (typed, self->shown))
    show_reason (self, NULL);
  else if (commit_with_refused (self, text) || commit (self, text))
    {
      revert_entry (self);
      gtk_editable_set_position (GTK_EDITABLE (self->entry), -1);
    }
}

static gboolean
on_key_pressed (PlField *self, guint key)
{
  if (key == GDK_KEY_Escape)
    revert_entry (self);
  return key == GDK_KEY_Escape;
}

static void
on_selected (PlField *self)
{
  /* A row that is put back from within this handler is reported only afterwards. */
  if (self->filling || self->editor == NULL
      || gtk_drop_down_get_selected (self->drop_down) == self->shown_row)
    return;

  const PlWord *word = pl_key_get_choice (self->key, pl_editor_get_plate (self->editor),
                                          (int) gtk_drop_down_get_selected (self->drop_down));

  if (word != NULL && !commit (self, word->name))
    fill_drop_down (self);
}

static void
on_opened (PlField *self)
{
  g_clear_pointer (&self->shown, g_free);
  refresh (self);
}

static void
pl_field_finalize (GObject *object)
{
  PlField *self = PL_FIELD (object);

  g_object_unref (self->editor);
  g_free (self->id);
  g_free (self->shown);
  G_OBJECT_CLASS (pl_field_parent_class)->finalize (object);
}

static void
pl_field_class_init (PlFieldClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_field_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/field.ui");
  gtk_widget_class_bind_template_child (widget_class, PlField, label);
  gtk_widget_class_bind_template_child (widget_class, PlField, reason);
  gtk_widget_class_bind_template_child (widget_class, PlField, entry);
  gtk_widget_class_bind_template_child (widget_class, PlField, drop_down);
  gtk_widget_class_bind_template_child (widget_class, PlField, choices);
  gtk_widget_class_bind_template_callback (widget_class, on_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_key_pressed);
  gtk_widget_class_bind_template_callback (widget_class, on_selected);
}

static void
pl_field_init (PlField *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
pl_field_new (PlEditor *editor, const char *id, const PlKey *key, GtkSizeGroup *labels)
{
  PlField *self = g_object_new (PL_TYPE_FIELD, NULL);
  GtkWidget *control = is_choice (key) ? GTK_WIDGET (self->drop_down) : self->entry;

  self->editor = g_object_ref (editor);
  self->id = g_strdup (id);
  self->key = key;
  gtk_label_set_label (self->label, _ (key->word.label));
  gtk_size_group_add_widget (labels, GTK_WIDGET (self->label));
  pl_set_accessible_name (control, _ (key->word.label));
  gtk_widget_show (control);
  for (gsize i = 0; i < G_N_ELEMENTS (tips); i++)
    if (pl_key_find (tips[i].section, tips[i].key) == key)
      gtk_widget_set_tooltip_text (GTK_WIDGET (self), _ (tips[i].text));

  pl_listen (editor, "changed", refresh, self);
  pl_listen (editor, "opened", on_opened, self);
  refresh (self);
  return GTK_WIDGET (self);
}
