#include "sidebar/load-value-form.h"

#include "model/edit/edit.h"
#include "model/file/sections.h"
#include "model/load-direction.h"
#include "state/signals.h"
#include "widgets/a11y.h"

#include <glib/gi18n.h>

#define PL_TYPE_LOAD_VALUE_FORM (pl_load_value_form_get_type ())
G_DECLARE_FINAL_TYPE (PlLoadValueForm, pl_load_value_form, PL, LOAD_VALUE_FORM, GtkBox)

/* It is the box of the two buttons, and lives as long as the form. */
struct _PlLoadValueForm
{
  GtkBox parent;
  PlRow *value;
  GtkWidget *direction;
  GtkToggleButton *down, *up;
  PlEditor *editor;
  char *id;
};

G_DEFINE_FINAL_TYPE (PlLoadValueForm, pl_load_value_form, GTK_TYPE_BOX)

static const PlLoad *
get_load (PlLoadValueForm *self)
{
  return pl_plate_find_record (pl_editor_get_plate (self->editor), self->id);
}

static const char *
get_text (PlLoadValueForm *self)
{
  return pl_document_get (pl_editor_get_plate (self->editor)->document, self->id, "value");
}

static const char *
skip_sign (const char *text)
{
  if (*text == '+' || *text == '-' || g_str_has_prefix (text, "−"))
    text = g_utf8_next_char (text);
  return text + strspn (text, " ");
}

static void
refresh (PlLoadValueForm *self)
{
  const PlLoad *load = get_load (self);

  if (load == NULL)
    {
      pl_row_show_text (self->value, NULL);
      return;
    }

  gboolean has_direction = pl_load_type_has_direction (load->type);
  gboolean is_up = pl_load_get_direction (load, pl_editor_get_plate (self->editor)) > 0;
  PlDimension dimension = pl_load_kind_get (load->type)->dimension;
  g_autofree char *text =
      pl_quantity_spell_out (has_direction ? skip_sign (get_text (self)) : get_text (self), dimension);

  pl_row_show_quantity (self->value, text, dimension);
  gtk_widget_set_visible (self->direction, has_direction);
  gtk_widget_set_sensitive (self->direction, load->value != 0);
  gtk_toggle_button_set_active (self->down, !is_up && load->value != 0);
  gtk_toggle_button_set_active (self->up, is_up && load->value != 0);
}

static void
commit (PlLoadValueForm *self, gboolean negated, const char *number)
{
  g_autofree char *text = g_strconcat (negated && *number != '\0' ? "-" : "", number, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate =
      pl_plate_with_key (pl_editor_get_plate (self->editor), self->id, "value", text, &error);

  if (plate != NULL)
    pl_editor_commit (self->editor, plate);
  refresh (self);
  if (plate == NULL)
    pl_row_show_key_error (self->value, "value", error->message);
}

/* A size keeps the direction, and from zero it pushes down. A typed sign means what it does in a file. */
static void
on_entered (PlLoadValueForm *self)
{
  const PlLoad *load = get_load (self);
  g_autofree char *typed = pl_row_get_text (self->value);

  if (load == NULL)
    return;

  gboolean is_size = pl_load_type_has_direction (load->type) && (g_ascii_isdigit (*typed) || *typed == '.');
  gboolean is_negative = load->value != 0 ? load->value < 0 : pl_load_type_get_upward_sign (load->type) > 0;

  commit (self, is_size && is_negative, typed);
}

static void
on_clicked (PlLoadValueForm *self, GtkToggleButton *button)
{
  const PlLoad *load = get_load (self);

  if (load != NULL
      && (button == self->up) != (pl_load_get_direction (load, pl_editor_get_plate (self->editor)) > 0))
    commit (self, load->value > 0, skip_sign (get_text (self)));
  else
    refresh (self);
}

static void
on_opened (PlLoadValueForm *self)
{
  pl_row_show_text (self->value, NULL);
  refresh (self);
}

static void
pl_load_value_form_finalize (GObject *object)
{
  PlLoadValueForm *self = PL_LOAD_VALUE_FORM (object);

  g_object_unref (self->editor);
  g_free (self->id);
  G_OBJECT_CLASS (pl_load_value_form_parent_class)->finalize (object);
}

static void
pl_load_value_form_class_init (PlLoadValueFormClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_load_value_form_finalize;
}

static GtkToggleButton *
add_button (PlLoadValueForm *self, const char *arrow, const char *name)
{
  g_autofree char *label = g_strconcat (arrow, " ", name, NULL);
  GtkWidget *button =
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", label, "hexpand", TRUE, "focus-on-click", FALSE, NULL);

  pl_a11y_set_name (button, name);
  pl_connect (button, "clicked", on_clicked, self);
  gtk_box_append (GTK_BOX (self), button);
  return GTK_TOGGLE_BUTTON (button);
}

static void
pl_load_value_form_init (PlLoadValueForm *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "linked");
  gtk_widget_add_css_class (GTK_WIDGET (self), "choices");
  self->down = add_button (self, "↓", C_ ("direction", "Down"));
  self->up = add_button (self, "↑", C_ ("direction", "Up"));
}

void
pl_load_value_form_add (PlForm *form, PlEditor *editor, const char *id)
{
  PlLoadValueForm *self = g_object_new (PL_TYPE_LOAD_VALUE_FORM, NULL);

  self->editor = g_object_ref (editor);
  self->id = g_strdup (id);
  self->value = pl_form_add_row (form, _ ("Value"), FALSE);
  self->direction = pl_form_add_widget (form, _ ("Direction"), GTK_WIDGET (self));
  pl_connect (self->value, "entered", on_entered, self);
  pl_connect (editor, "changed", refresh, self);
  pl_connect (editor, "opened", on_opened, self);
  refresh (self);
}
