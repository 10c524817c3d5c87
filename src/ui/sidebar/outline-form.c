#include "sidebar/outline-form.h"

#include "model/edit/outline-edits.h"
#include "model/edit/outline-presets.h"
#include "model/edit/places.h"
#include "state/signals.h"

#include <glib/gi18n.h>

#define DIGITS 6

#define PL_TYPE_OUTLINE_FORM (pl_outline_form_get_type ())
G_DECLARE_FINAL_TYPE (PlOutlineForm, pl_outline_form, PL, OUTLINE_FORM, GObject)

struct _PlOutlineForm
{
  GObject parent;
  GtkWidget *group;
  PlRow *presets, *parameters[PL_N_OUTLINE_PRESETS], *sizes[2];
  GtkCheckButton *proportional;

  PlEditor *editor;

  /* The preset is on show for as long as the plate has the path that it gave. */
  PlOutlinePresetKind kind;
  double parameter;
  char *path_data;
};

G_DEFINE_FINAL_TYPE (PlOutlineForm, pl_outline_form, G_TYPE_OBJECT)

static gboolean
has_preset (PlOutlineForm *self)
{
  return self->path_data != NULL
         && g_strcmp0 (pl_editor_get_plate (self->editor)->path_data, self->path_data) == 0;
}

static void
show_number (PlRow *row, double value, PlDimension dimension)
{
  g_autofree char *text = pl_quantity_format (value, dimension, NULL, DIGITS);

  pl_row_show_quantity (row, text, dimension);
}

static void
refresh (PlOutlineForm *self)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  const char *labels[PL_N_OUTLINE_PRESETS + 2] = { _ ("The plate on show") };

  gtk_widget_set_visible (self->group, pl_plate_is_outline (plate));
  if (!pl_plate_is_outline (plate))
    return;
  for (PlOutlinePresetKind kind = 0; kind < PL_N_OUTLINE_PRESETS; kind++)
    {
      labels[kind + 1] = _ (pl_outline_preset_get (kind)->label);
      if (self->parameters[kind] == NULL)
        continue;
      gtk_widget_set_visible (GTK_WIDGET (self->parameters[kind]), has_preset (self) && kind == self->kind);
      if (kind == self->kind)
        show_number (self->parameters[kind], self->parameter, pl_outline_preset_get (kind)->dimension);
    }
  pl_row_show_choices (self->presets, labels, has_preset (self) ? (int) self->kind + 1 : 0);
  show_number (self->sizes[0], plate->sizes.width, PL_LENGTH);
  show_number (self->sizes[1], plate->sizes.height, PL_LENGTH);
}

static void
commit (PlOutlineForm *self, const PlPlate *plate, gboolean is_preset)
{
  g_free (self->path_data);
  self->path_data = is_preset ? g_strdup (plate->path_data) : NULL;
  pl_editor_commit (self->editor, plate);
  refresh (self);
}

static void
apply_preset (PlOutlineForm *self, PlRow *row, PlOutlinePresetKind kind, double parameter)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate =
      pl_plate_with_outline_preset (pl_editor_get_plate (self->editor), kind, parameter, &error);

  if (plate == NULL)
    {
      pl_row_show_error (row, error->message);
      return;
    }
  self->kind = kind;
  self->parameter = parameter;
  pl_editor_select (self->editor, NULL);
  commit (self, plate, TRUE);
}

static void
on_preset_selected (PlOutlineForm *self)
{
  int kind = pl_row_get_selected (self->presets) - 1;

  if (kind >= 0)
    apply_preset (self, self->presets, kind, pl_outline_preset_get (kind)->initial);
  else
    commit (self, pl_editor_get_plate (self->editor), FALSE);
}

static gboolean
read_row (PlOutlineForm *self, PlRow *row, PlDimension dimension, double *value)
{
  g_autofree char *typed = pl_row_get_text (row);
  g_autoptr (GError) error = NULL;

  if (!pl_quantity_parse (typed, dimension, value, &error))
    pl_row_show_error (row, error->message);
  return error == NULL && pl_plate_is_outline (pl_editor_get_plate (self->editor));
}

static void
on_parameter_entered (PlOutlineForm *self, PlRow *row)
{
  double value;

  if (has_preset (self) && row == self->parameters[self->kind]
      && read_row (self, row, pl_outline_preset_get (self->kind)->dimension, &value))
    apply_preset (self, row, self->kind, value);
}

static void
on_size_entered (PlOutlineForm *self, PlRow *row)
{
  const PlPlate *before = pl_editor_get_plate (self->editor);
  gboolean is_proportional = gtk_check_button_get_active (self->proportional);
  PlVec2 size = { before->sizes.width, before->sizes.height };
  g_autoptr (GError) error = NULL;
  double value;

  if (!read_row (self, row, PL_LENGTH, &value))
    return;
  if (is_proportional)
    size = pl_vec2_scale (size, value / (row == self->sizes[0] ? size.x : size.y));
  else
    *(row == self->sizes[0] ? &size.x : &size.y) = value;

  g_autoptr (PlPlate) plate = pl_plate_with_outline_size (before, size, &error);

  if (plate != NULL)
    commit (self, plate, is_proportional && has_preset (self));
  else
    pl_row_show_error (row, error->message);
}

static void
pl_outline_form_finalize (GObject *object)
{
  PlOutlineForm *self = PL_OUTLINE_FORM (object);

  g_object_unref (self->editor);
  g_free (self->path_data);
  G_OBJECT_CLASS (pl_outline_form_parent_class)->finalize (object);
}

static void
pl_outline_form_class_init (PlOutlineFormClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_outline_form_finalize;
}

static void
pl_outline_form_init (G_GNUC_UNUSED PlOutlineForm *self)
{
}

static void
on_form_destroyed (PlOutlineForm *self)
{
  g_signal_handlers_disconnect_by_data (self->editor, self);
}

void
pl_outline_form_add (PlForm *form, PlEditor *editor)
{
  PlOutlineForm *self = g_object_new (PL_TYPE_OUTLINE_FORM, NULL);
  PlForm *group = pl_form_add_group (form);

  self->editor = g_object_ref (editor);
  self->group = GTK_WIDGET (group);
  self->presets = pl_form_add_row (group, _ ("Start from"), TRUE);
  pl_connect (self->presets, "entered", on_preset_selected, self);
  for (PlOutlinePresetKind kind = 0; kind < PL_N_OUTLINE_PRESETS; kind++)
    if (pl_outline_preset_get (kind)->parameter != NULL)
      {
        self->parameters[kind] = pl_form_add_row (group, _ (pl_outline_preset_get (kind)->parameter), FALSE);
        pl_connect (self->parameters[kind], "entered", on_parameter_entered, self);
      }
  for (int k = 0; k < 2; k++)
    {
      self->sizes[k] = pl_form_add_row (group, k == 0 ? _ ("Width") : _ ("Height"), FALSE);
      pl_connect (self->sizes[k], "entered", on_size_entered, self);
    }
  self->proportional = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ ("Keep the proportions"), "active",
                                     TRUE, "focus-on-click", FALSE, NULL);
  pl_form_add_widget (group, "", GTK_WIDGET (self->proportional));
  g_object_set_data_full (G_OBJECT (group), "outline-form", self, g_object_unref);
  pl_connect (group, "destroy", on_form_destroyed, self);
  pl_connect (editor, "changed", refresh, self);
  refresh (self);
}
