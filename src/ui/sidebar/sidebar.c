#include "sidebar/sidebar.h"

#include "model/edit/edit.h"
#include "model/locale.h"
#include "sidebar/attachments-panel.h"
#include "sidebar/start-panel.h"
#include "sidebar/study-panel.h"
#include "state/signals.h"
#include "widgets/a11y.h"
#include "widgets/common.h"
#include "widgets/form.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

/* Moves of the slider with less than this between them are undone together. */
#define SLIDE_MILLISECONDS 1000

struct _PlSidebar
{
  AdwBin parent;
  GtkLabel *title, *notes;
  GtkBox *shapes;
  GtkAdjustment *slider; /* log₁₀ (h / L) */
  PlStartPanel *start_panel;
  PlStudyPanel *study_panel;
  PlAttachmentsPanel *attachments_panel;
  PlForm *sizes, *material, *constants, *edges, *solver, *description;

  PlWorkspace *workspace;
  PlEditor *editor;
  guint slide_timer;
  gboolean updating, sliding;
};

G_DEFINE_FINAL_TYPE (PlSidebar, pl_sidebar, ADW_TYPE_BIN)

static void
refresh (PlSidebar *self)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  GtkWidget *button = gtk_widget_get_first_child (GTK_WIDGET (self->shapes));

  pl_show_text (self->title, pl_locale_show_prose (plate->title));
  pl_show_text (self->notes, pl_locale_show_prose (plate->notes));
  for (int i = 0; button != NULL; i++, button = gtk_widget_get_next_sibling (button))
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), i == plate->shape);

  self->updating = TRUE;
  if (!self->sliding)
    gtk_adjustment_set_value (self->slider, log10 (plate->thickness / plate->reference_length));
  self->updating = FALSE;
}

static void
on_page_changed (PlSidebar *self)
{
  gtk_widget_set_visible (GTK_WIDGET (self->start_panel),
                          pl_workspace_get_page (self->workspace) == PL_PAGE_MOTION);
}

static void
on_shape_clicked (PlSidebar *self, GObject *button)
{
  g_autoptr (GError) error = NULL;

  if (!pl_editor_reshape (self->editor, GPOINTER_TO_INT (g_object_get_data (button, "shape")), &error))
    pl_show_error_toast (GTK_WIDGET (self), error->message);
  refresh (self);
}

static gboolean
end_slide (gpointer data)
{
  PlSidebar *self = data;

  self->slide_timer = 0;
  pl_editor_end_drag (self->editor);
  return G_SOURCE_REMOVE;
}

static void
on_slider_changed (PlSidebar *self)
{
  if (self->updating || self->editor == NULL)
    return;

  const PlPlate *previous = pl_editor_get_plate (self->editor);
  double thickness = previous->reference_length * pow (10, gtk_adjustment_get_value (self->slider));
  g_autofree char *text = pl_quantity_format (thickness, PL_LENGTH,
                                              pl_document_get (previous->document, "plate", "thickness"), 2);
  g_autoptr (PlPlate) plate = pl_plate_with_key (previous, "plate", "thickness", text, NULL);

  /* Past what a slender plate allows, the thickness stays at the last good one. */
  if (plate == NULL)
    return;
  self->sliding = TRUE;
  pl_editor_drag (self->editor, plate);
  self->sliding = FALSE;
  g_clear_handle_id (&self->slide_timer, g_source_remove);
  self->slide_timer = g_timeout_add (SLIDE_MILLISECONDS, end_slide, self);
}

static void
pl_sidebar_finalize (GObject *object)
{
  PlSidebar *self = PL_SIDEBAR (object);

  g_clear_handle_id (&self->slide_timer, g_source_remove);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (pl_sidebar_parent_class)->finalize (object);
}

static void
pl_sidebar_class_init (PlSidebarClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_sidebar_finalize;
  g_type_ensure (PL_TYPE_FORM);
  g_type_ensure (PL_TYPE_START_PANEL);
  g_type_ensure (PL_TYPE_STUDY_PANEL);
  g_type_ensure (PL_TYPE_ATTACHMENTS_PANEL);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/sidebar.ui");
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, title);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, notes);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, shapes);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, slider);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, start_panel);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, study_panel);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, attachments_panel);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, sizes);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, material);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, constants);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, edges);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, solver);
  gtk_widget_class_bind_template_child (widget_class, PlSidebar, description);
  gtk_widget_class_bind_template_callback (widget_class, on_slider_changed);
}

static void
add_shape (PlSidebar *self, int shape)
{
  const PlKeyword *keyword = pl_shape_keyword (shape);
  g_autofree char *icon = g_strdup_printf ("shape-%s-symbolic", keyword->name);
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *button =
      g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", content, "hexpand", TRUE, "focus-on-click", FALSE, NULL);

  gtk_box_append (GTK_BOX (content), gtk_image_new_from_icon_name (icon));
  gtk_box_append (GTK_BOX (content), gtk_label_new (_ (keyword->label)));
  pl_a11y_set_name (button, _ (keyword->label));
  g_object_set_data (G_OBJECT (button), "shape", GINT_TO_POINTER (shape));
  pl_connect (button, "clicked", on_shape_clicked, self);
  gtk_box_append (self->shapes, button);
}

static void
pl_sidebar_init (PlSidebar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (int shape = 0; pl_shape_keyword (shape) != NULL; shape++)
    add_shape (self, shape);
}

void
pl_sidebar_attach (PlSidebar *self, PlWorkspace *workspace)
{
  PlSession *session = pl_workspace_get_session (workspace);
  PlEditor *editor = pl_session_get_editor (session);

  self->workspace = g_object_ref (workspace);
  self->editor = editor;
  pl_start_panel_attach (self->start_panel, session);
  pl_study_panel_attach (self->study_panel, workspace);
  pl_attachments_panel_attach (self->attachments_panel, workspace);
  pl_form_add_section (self->sizes, editor, "plate",
                       (const char *[]){ "format", "title", "notes", "shape", "unit", NULL });
  pl_form_add_key (self->material, editor, "material", "name");
  pl_form_add_section (self->constants, editor, "material", (const char *[]){ "name", NULL });
  pl_form_add_section (self->edges, editor, "edges", NULL);
  pl_form_add_section (self->solver, editor, "mesh", NULL);
  pl_form_add_section (self->solver, editor, "time", (const char *[]){ "end", "integrator", NULL });
  pl_form_add_key (self->description, editor, "plate", "title");
  pl_form_add_key (self->description, editor, "plate", "notes");

  pl_connect (editor, "changed", refresh, self);
  pl_connect (workspace, "changed", on_page_changed, self);
  refresh (self);
  on_page_changed (self);
}
