#include "start-panel.h"

#include "common.h"
#include "form.h"
#include "model/starts.h"
#include "signals.h"

#include <glib/gi18n.h>
#include <string.h>

/* Where the first strike lands in a plate's first patch: on no line of symmetry, so it wakes every mode. */
#define FIRST_STRIKE ((PlPoint){ 0.7, 0.35 })

struct _PlStartPanel
{
  AdwBin parent;
  GtkDropDown *drop_down;
  GtkStringList *starts;
  GtkLabel *reason;
  PlForm *form;

  PlSession *session;
  char *layout; /* the sections that the form has */
  PlStart shown;
  gboolean filling;
};

G_DEFINE_FINAL_TYPE (PlStartPanel, pl_start_panel, ADW_TYPE_BIN)

void
pl_commit_start (GtkWidget *widget, PlEditor *editor, const PlPlate *plate)
{
  const PlPlate *before = pl_editor_get_plate (editor);
  gboolean drops_loads = before->n_loads > 0 && pl_plate_get_start (before) == PL_START_OTHER;

  pl_editor_commit (editor, plate);
  if (drops_loads)
    pl_tell_undoable (widget, _ ("The file’s loads were replaced"));
}

static char *
describe_layout (const PlPlate *plate)
{
  GString *layout = g_string_new (plate->initial_mode > 0 ? "initial\n" : "");

  for (int i = 0; i < plate->n_loads; i++)
    g_string_append_printf (layout, "%s %d\n", plate->loads[i].id, plate->loads[i].type);
  return g_string_free (layout, FALSE);
}

static void
fill_form (PlStartPanel *self, PlEditor *editor)
{
  const PlPlate *plate = pl_editor_get_plate (editor);

  pl_form_clear (self->form);
  pl_form_add_key (self->form, editor, "time", "end");
  if (plate->initial_mode > 0)
    pl_form_add_section (self->form, editor, "initial", NULL);

  for (int i = 0; i < plate->n_loads; i++)
    {
      const PlLoad *load = &plate->loads[i];
      g_autofree char *heading = g_strdup_printf (_ ("%s “%s”"), _ (pl_load_kind_word (load->type)->label),
                                                  strchr (load->id, ' ') + 1);

      pl_form_add_heading (self->form, heading);
      pl_form_add_section (self->form, editor, load->id, (const char *[]){ "type", NULL });
    }
}

static void
refresh (PlStartPanel *self)
{
  PlEditor *editor = pl_session_get_editor (self->session);
  const PlPlate *plate = pl_editor_get_plate (editor);
  PlStart start = plate->n_loads > 0 ? pl_plate_get_start (plate) : PL_START_MODE;
  gboolean lists_other = gtk_string_list_get_string (self->starts, PL_START_OTHER) != NULL;
  g_autofree char *before = self->layout;

  self->shown = start;
  self->filling = TRUE;
  if (start == PL_START_OTHER && !lists_other)
    gtk_string_list_append (self->starts, _ (pl_start_get_label (PL_START_OTHER)));
  gtk_drop_down_set_selected (self->drop_down, start);
  if (start != PL_START_OTHER && lists_other)
    gtk_string_list_remove (self->starts, PL_START_OTHER);
  self->filling = FALSE;

  pl_show_text (self->reason, NULL);
  self->layout = describe_layout (plate);
  if (g_strcmp0 (before, self->layout) != 0)
    fill_form (self, editor);
}

static PlPlate *
make_start (PlStartPanel *self, const PlPlate *plate, PlStart start, GError **error)
{
  const PlPatch *patch = &plate->outline.patches[0];

  if (start == PL_START_MODE)
    return pl_plate_start_from_mode (plate, pl_session_get_starting_mode (self->session), error);
  if (start == PL_START_STRIKE)
    return pl_plate_start_from_strike (plate, patch->map (patch, FIRST_STRIKE), error);
  if (start == PL_START_GRAVITY)
    return pl_plate_start_from_gravity (plate, error);
  if (start == PL_START_SHAKE)
    return pl_plate_start_from_shake (plate, error);
  return pl_plate_start_from_edge_shear (plate, error);
}

static void
on_selected (PlStartPanel *self)
{
  /* A row that is put back from within this handler is reported only afterwards. */
  if (self->filling || self->session == NULL || gtk_drop_down_get_selected (self->drop_down) == self->shown)
    return;

  PlEditor *editor = pl_session_get_editor (self->session);
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate =
      make_start (self, pl_editor_get_plate (editor), gtk_drop_down_get_selected (self->drop_down), &error);

  if (plate != NULL)
    pl_commit_start (GTK_WIDGET (self), editor, plate);
  else
    {
      g_autofree char *reason = pl_make_sentence (error->message);

      refresh (self);
      pl_show_text (self->reason, reason);
    }
}

static void
pl_start_panel_finalize (GObject *object)
{
  PlStartPanel *self = PL_START_PANEL (object);

  g_clear_object (&self->session);
  g_free (self->layout);
  G_OBJECT_CLASS (pl_start_panel_parent_class)->finalize (object);
}

static void
pl_start_panel_class_init (PlStartPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_start_panel_finalize;
  g_type_ensure (PL_TYPE_FORM);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/start-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, PlStartPanel, drop_down);
  gtk_widget_class_bind_template_child (widget_class, PlStartPanel, starts);
  gtk_widget_class_bind_template_child (widget_class, PlStartPanel, reason);
  gtk_widget_class_bind_template_child (widget_class, PlStartPanel, form);
  gtk_widget_class_bind_template_callback (widget_class, on_selected);
}

static void
pl_start_panel_init (PlStartPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (PlStart start = 0; start < PL_START_OTHER; start++)
    gtk_string_list_append (self->starts, _ (pl_start_get_label (start)));
}

void
pl_start_panel_attach (PlStartPanel *self, PlSession *session)
{
  self->session = g_object_ref (session);
  pl_listen (pl_session_get_editor (session), "changed", refresh, self);
  refresh (self);
}
