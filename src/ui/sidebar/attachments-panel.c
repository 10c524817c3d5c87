#include "sidebar/attachments-panel.h"

#include "model/file/sections.h"
#include "sidebar/signal-form.h"
#include "state/signals.h"
#include "widgets/a11y.h"
#include "widgets/attachment-actions.h"
#include "widgets/common.h"
#include "widgets/form.h"

#include <glib/gi18n.h>
#include <string.h>

/* The widgets of one section. Its fields are made when it is first expanded. */
typedef struct
{
  char *id, *title;
  GtkWidget *box, *expander, *signal;
} Item;

struct _PlAttachmentsPanel
{
  AdwBin parent;
  GtkMenuButton *add_button;
  GtkBox *items;
  PlForm *damping;

  PlWorkspace *workspace;
  PlEditor *editor;
  GPtrArray *list; /* of Item */
};

G_DEFINE_FINAL_TYPE (PlAttachmentsPanel, pl_attachments_panel, ADW_TYPE_BIN)

static void
item_free (gpointer data)
{
  Item *item = data;

  g_free (item->id);
  g_free (item->title);
  g_free (item);
}

static gboolean
is_load (const char *id)
{
  return g_str_has_prefix (id, "load ");
}

/* NULL for a section that is not an attachment. */
static char *
make_title (const PlPlate *plate, const char *id)
{
  const char *name = strchr (id, ' ');
  gconstpointer record = name != NULL ? pl_plate_find_record (plate, id) : NULL;
  const char *kind = g_str_has_prefix (id, "probe ") ? _ ("Probe") : _ ("Edge damper");

  if (record == NULL)
    return NULL;
  if (is_load (id))
    kind = _ (pl_load_kind_keyword (((const PlLoad *) record)->type)->label);
  return g_strdup_printf (_ ("%s “%s”"), kind, name + 1);
}

/* Statics and the response set every signal themselves. */
static void
on_page_changed (PlAttachmentsPanel *self)
{
  PlPage page = pl_workspace_get_page (self->workspace);

  gtk_widget_set_visible (GTK_WIDGET (self), page >= PL_PAGE_MOTION);
  gtk_widget_set_visible (GTK_WIDGET (self->damping), page != PL_PAGE_STATICS);
  for (guint i = 0; i < self->list->len; i++)
    {
      const Item *item = self->list->pdata[i];

      if (item->signal != NULL)
        gtk_widget_set_visible (item->signal, page == PL_PAGE_MOTION);
    }
}

static void
on_expanded (PlAttachmentsPanel *self, G_GNUC_UNUSED GParamSpec *property, GtkExpander *expander)
{
  Item *item = g_object_get_data (G_OBJECT (expander), "item");

  if (gtk_expander_get_child (expander) != NULL)
    return;

  PlForm *form = g_object_new (PL_TYPE_FORM, "margin-bottom", 6, "margin-top", 2, NULL);

  if (is_load (item->id))
    {
      item->signal = pl_signal_form_new (self->editor, item->id);
      pl_form_add_key (form, self->editor, item->id, "value");
      gtk_box_append (GTK_BOX (form), item->signal);
    }
  pl_form_add_section (form, self->editor, item->id, (const char *[]){ "type", "value", "signal", NULL });
  gtk_expander_set_child (expander, GTK_WIDGET (form));
  g_object_bind_property (expander, "expanded", form, "visible", G_BINDING_DEFAULT); /* as in sidebar.ui */
  on_page_changed (self);
}

static void
on_remove (PlAttachmentsPanel *self, GObject *button)
{
  const Item *item = g_object_get_data (button, "item");
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate = pl_plate_without (pl_editor_get_plate (self->editor), item->id, &error);

  pl_commit_or_show_error (GTK_WIDGET (self), self->editor, plate, error);
}

static Item *
add_item (PlAttachmentsPanel *self, const char *id, const char *title)
{
  Item *item = g_new0 (Item, 1);
  g_autofree char *action = g_strdup_printf (_ ("Remove %s"), title);
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", title, "ellipsize", PANGO_ELLIPSIZE_END, "margin-end", 32, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "tooltip-text",
                                    action, "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START, "css-classes",
                                    (const char *[]){ "flat", "small", NULL }, NULL);

  item->id = g_strdup (id);
  item->title = g_strdup (title);
  item->expander = g_object_new (GTK_TYPE_EXPANDER, "label-widget", label, NULL);
  item->box = g_object_new (GTK_TYPE_OVERLAY, "child", item->expander, "css-classes",
                            (const char *[]){ "attachment", NULL }, NULL);
  gtk_overlay_add_overlay (GTK_OVERLAY (item->box), button);
  pl_a11y_set_name (item->expander, title);
  pl_a11y_set_name (button, action);
  g_object_set_data (G_OBJECT (item->expander), "item", item);
  g_object_set_data (G_OBJECT (button), "item", item);
  pl_connect (item->expander, "notify::expanded", on_expanded, self);
  pl_connect (button, "clicked", on_remove, self);
  gtk_box_append (self->items, item->box);
  g_ptr_array_add (self->list, item);
  return item;
}

static void
remove_old_items (PlAttachmentsPanel *self, const PlPlate *plate)
{
  for (guint i = self->list->len; i-- > 0;)
    {
      const Item *item = self->list->pdata[i];
      g_autofree char *title = make_title (plate, item->id);
      GtkWidget *box = item->box;

      if (g_strcmp0 (title, item->title) == 0)
        continue;
      g_ptr_array_remove_index (self->list, i);
      gtk_box_remove (self->items, box);
    }
}

static gboolean
has_id (gconstpointer item, gconstpointer id)
{
  return g_str_equal (((const Item *) item)->id, id);
}

/* The first of the new items is expanded, and all the others are collapsed. */
static void
refresh (PlAttachmentsPanel *self)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  const Item *newest = NULL;

  remove_old_items (self, plate);
  for (guint i = 0; i < plate->document->sections->len; i++)
    {
      const PlDocumentSection *section = plate->document->sections->pdata[i];
      g_autofree char *title = make_title (plate, section->id);

      if (title != NULL && !g_ptr_array_find_with_equal_func (self->list, section->id, has_id, NULL))
        {
          const Item *item = add_item (self, section->id, title);

          newest = newest != NULL ? newest : item;
        }
    }
  for (guint i = 0; i < self->list->len && newest != NULL; i++)
    gtk_expander_set_expanded (GTK_EXPANDER (((Item *) self->list->pdata[i])->expander),
                               self->list->pdata[i] == newest);
  gtk_widget_set_visible (GTK_WIDGET (self->items), self->list->len > 0);
}

static void
pl_attachments_panel_finalize (GObject *object)
{
  PlAttachmentsPanel *self = PL_ATTACHMENTS_PANEL (object);

  g_ptr_array_unref (self->list);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (pl_attachments_panel_parent_class)->finalize (object);
}

static void
pl_attachments_panel_class_init (PlAttachmentsPanelClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_attachments_panel_finalize;
  g_type_ensure (PL_TYPE_FORM);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/attachments-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, PlAttachmentsPanel, add_button);
  gtk_widget_class_bind_template_child (widget_class, PlAttachmentsPanel, items);
  gtk_widget_class_bind_template_child (widget_class, PlAttachmentsPanel, damping);
}

static void
add_choice (GMenu *menu, const char *label, const char *kind)
{
  g_autofree char *action = g_strconcat ("win.fit::", kind, NULL);

  g_menu_append (menu, label, action);
}

static void
pl_attachments_panel_init (PlAttachmentsPanel *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) others = g_menu_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  self->list = g_ptr_array_new_with_free_func (item_free);
  for (int type = 0; pl_load_kind_keyword (type) != NULL; type++)
    add_choice (menu, _ (pl_load_kind_keyword (type)->label), pl_load_kind_keyword (type)->name);
  add_choice (others, _ ("Edge damper"), "damper");
  add_choice (others, _ ("Probe"), "probe");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (others));
  gtk_menu_button_set_menu_model (self->add_button, G_MENU_MODEL (menu));

  /* Beside the button, the menu has the whole height of the screen. */
  pl_a11y_name_menu_items (gtk_menu_button_get_popover (self->add_button));
  g_object_set (gtk_menu_button_get_popover (self->add_button), "has-arrow", FALSE, "position", GTK_POS_RIGHT,
                NULL);
}

void
pl_attachments_panel_attach (PlAttachmentsPanel *self, PlWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  self->editor = pl_session_get_editor (pl_workspace_get_session (workspace));
  pl_form_add_section (self->damping, self->editor, "damping", NULL);
  pl_connect (self->editor, "changed", refresh, self);
  pl_connect (workspace, "changed", on_page_changed, self);
  refresh (self);
  on_page_changed (self);
}
