#include "sidebar/attachments-panel.h"

#include "model/devices.h"
#include "model/file/sections.h"
#include "sidebar/load-shape-form.h"
#include "sidebar/load-value-form.h"
#include "sidebar/signal-form.h"
#include "state/signals.h"
#include "text/load-captions.h"
#include "widgets/a11y.h"
#include "widgets/attachment-actions.h"
#include "widgets/common.h"
#include "widgets/form.h"

#include <glib/gi18n.h>
#include <string.h>

/* The widgets of one section. Its fields are made when it is first expanded. */
typedef struct
{
  char *id;
  GtkWidget *box, *expander, *button;
  PlForm *form;
} Item;

struct _PlAttachmentsPanel
{
  AdwBin parent;
  GtkMenuButton *add_button;
  GtkBox *items;
  GtkWidget *hint;
  GtkExpander *rayleigh_expander;
  GtkWidget *regulator_box;
  PlForm *ratio, *rayleigh, *regulator;

  PlEditor *editor;
  GPtrArray *list; /* of Item */
};

G_DEFINE_FINAL_TYPE (PlAttachmentsPanel, pl_attachments_panel, ADW_TYPE_BIN)

static void
item_free (gpointer data)
{
  Item *item = data;

  g_free (item->id);
  g_free (item);
}

static gboolean
is_load (const char *id)
{
  return g_str_has_prefix (id, "load ");
}

static void
on_expanded (PlAttachmentsPanel *self, G_GNUC_UNUSED GParamSpec *property, GtkExpander *expander)
{
  Item *item = g_object_get_data (G_OBJECT (expander), "item");

  if (gtk_expander_get_expanded (expander))
    pl_editor_select (self->editor, item->id);
  if (item->form != NULL)
    return;

  PlForm *form = g_object_new (PL_TYPE_FORM, "margin-bottom", 6, "margin-top", 2, NULL);

  if (is_load (item->id))
    {
      pl_load_value_form_add (form, self->editor, item->id);
      gtk_box_append (GTK_BOX (form), pl_signal_form_new (self->editor, item->id));
      pl_load_shape_form_add (form, self->editor, item->id);
    }
  pl_form_add_section (form, self->editor, item->id,
                       (const char *[]){ "type", "value", "signal", "path", NULL });

  /* It is no child of the expander, since GTK 4.8 warns if a drop-down changes while that has taken it out.
   */
  item->form = form;
  gtk_box_append (GTK_BOX (gtk_widget_get_parent (item->expander)), GTK_WIDGET (form));
  g_object_bind_property (expander, "expanded", form, "visible", G_BINDING_DEFAULT);
}

static void
on_remove (PlAttachmentsPanel *self, GObject *button)
{
  const Item *item = g_object_get_data (button, "item");
  g_autoptr (GError) error = NULL;
  g_autoptr (PlPlate) plate = pl_plate_without (pl_editor_get_plate (self->editor), item->id, &error);

  pl_commit_or_show_error (GTK_WIDGET (self), self->editor, plate, error);
}

static void
show_title (const Item *item, const char *title)
{
  g_autofree char *action = g_strdup_printf (_ ("Remove %s"), title);
  GtkLabel *label = GTK_LABEL (gtk_expander_get_label_widget (GTK_EXPANDER (item->expander)));

  if (g_str_equal (gtk_label_get_label (label), title))
    return;
  gtk_label_set_label (label, title);
  gtk_widget_set_tooltip_text (item->button, action);
  pl_a11y_set_name (item->expander, title);
  pl_a11y_set_name (item->button, action);
}

static Item *
add_item (PlAttachmentsPanel *self, const char *id, const char *title)
{
  Item *item = g_new0 (Item, 1);
  GtkWidget *column = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "margin-end", 32, NULL);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "halign", GTK_ALIGN_END, "valign",
                    GTK_ALIGN_START, "css-classes", (const char *[]){ "flat", "small", NULL }, NULL);

  item->id = g_strdup (id);
  item->button = button;
  item->expander = g_object_new (GTK_TYPE_EXPANDER, "label-widget", label, NULL);
  gtk_box_append (GTK_BOX (column), item->expander);
  item->box = g_object_new (GTK_TYPE_OVERLAY, "child", column, "css-classes",
                            (const char *[]){ "attachment", NULL }, NULL);
  gtk_overlay_add_overlay (GTK_OVERLAY (item->box), button);
  show_title (item, title);
  g_object_set_data (G_OBJECT (item->expander), "item", item);
  g_object_set_data (G_OBJECT (button), "item", item);
  pl_connect (item->expander, "notify::expanded", on_expanded, self);
  pl_connect (button, "clicked", on_remove, self);
  gtk_box_append (self->items, item->box);
  g_ptr_array_add (self->list, item);
  return item;
}

static void
update_items (PlAttachmentsPanel *self, const PlPlate *plate)
{
  for (guint i = self->list->len; i-- > 0;)
    {
      const Item *item = self->list->pdata[i];
      g_autofree char *title = pl_caption_attachment (plate, item->id);
      GtkWidget *box = item->box;

      if (title != NULL)
        {
          show_title (item, title);
          continue;
        }
      g_ptr_array_remove_index (self->list, i);
      gtk_box_remove (self->items, box);
    }
}

static gboolean
has_id (gconstpointer item, gconstpointer id)
{
  return g_str_equal (((const Item *) item)->id, id);
}

/* Only the selected item is expanded. Those that the user expands stay so until another is picked elsewhere.
 */
static void
on_selected (PlAttachmentsPanel *self)
{
  const char *id = pl_editor_get_selection (self->editor);
  guint index;

  if (id == NULL || !g_ptr_array_find_with_equal_func (self->list, id, has_id, &index)
      || gtk_expander_get_expanded (GTK_EXPANDER (((Item *) self->list->pdata[index])->expander)))
    return;
  for (guint i = 0; i < self->list->len; i++)
    gtk_expander_set_expanded (GTK_EXPANDER (((Item *) self->list->pdata[i])->expander), i == index);
}

/* The first of the new items is selected. */
static void
refresh (PlAttachmentsPanel *self)
{
  const PlPlate *plate = pl_editor_get_plate (self->editor);
  const Item *newest = NULL;

  update_items (self, plate);
  for (guint i = 0; i < plate->document->sections->len; i++)
    {
      const PlDocumentSection *section = plate->document->sections->pdata[i];
      g_autofree char *title = pl_caption_attachment (plate, section->id);

      if (title != NULL
          && (pl_file_section_find (section->id)->role != PL_ROLE_BODY
              || pl_plate_find_device (plate, section->id) != NULL)
          && !g_ptr_array_find_with_equal_func (self->list, section->id, has_id, NULL))
        {
          const Item *item = add_item (self, section->id, title);

          newest = newest != NULL ? newest : item;
        }
    }
  if (newest != NULL)
    {
      pl_editor_select (self->editor, newest->id);
      on_selected (self);
    }
  if (plate->viscous > 0 || plate->rayleigh_beta > 0)
    gtk_expander_set_expanded (self->rayleigh_expander, TRUE);
  gtk_widget_set_visible (GTK_WIDGET (self->items), self->list->len > 0);
  gtk_widget_set_visible (self->regulator_box, pl_plate_has_law (plate, PL_LAW_LQR));
  gtk_widget_set_visible (self->hint, self->list->len == 0);
}

static void
pl_attachments_panel_finalize (GObject *object)
{
  PlAttachmentsPanel *self = PL_ATTACHMENTS_PANEL (object);

  g_ptr_array_unref (self->list);
  g_clear_object (&self->editor);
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
  gtk_widget_class_bind_template_child (widget_class, PlAttachmentsPanel, hint);
  gtk_widget_class_bind_template_child (widget_class, PlAttachmentsPanel, ratio);
  gtk_widget_class_bind_template_child (widget_class, PlAttachmentsPanel, regulator);
  gtk_widget_class_bind_template_child (widget_class, PlAttachmentsPanel, regulator_box);
  gtk_widget_class_bind_template_child (widget_class, PlAttachmentsPanel, rayleigh);
  gtk_widget_class_bind_template_child (widget_class, PlAttachmentsPanel, rayleigh_expander);
}

static void
add_choice (GMenu *menu, const char *label, const char *kind)
{
  g_autofree char *action = g_strconcat ("win.add-attachment::", kind, NULL);

  g_menu_append (menu, label, action);
}

static void
pl_attachments_panel_init (PlAttachmentsPanel *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) on_edge = g_menu_new ();
  g_autoptr (GMenu) others = g_menu_new ();

  gtk_widget_init_template (GTK_WIDGET (self));
  self->list = g_ptr_array_new_with_free_func (item_free);
  for (int type = 0; pl_load_kind_keyword (type) != NULL; type++)
    add_choice (pl_load_kind_get (type)->place == PL_ON_EDGE ? on_edge : menu,
                _ (pl_load_kind_keyword (type)->label), pl_load_kind_keyword (type)->name);
  add_choice (menu, _ ("Patch"), "patch");
  add_choice (menu, _ ("Round patch"), "disc");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (on_edge));
  add_choice (others, _ ("Edge damper"), "damper");
  add_choice (others, _ ("Absorber"), "absorber");
  add_choice (others, _ ("Actuator"), "actuator");
  add_choice (others, _ ("Probe"), "probe");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (others));
  gtk_menu_button_set_menu_model (self->add_button, G_MENU_MODEL (menu));

  /* Beside the button, the menu has the whole height of the screen. */
  pl_a11y_name_menu_items (gtk_menu_button_get_popover (self->add_button));
  g_object_set (gtk_menu_button_get_popover (self->add_button), "has-arrow", FALSE, "position", GTK_POS_RIGHT,
                NULL);
}

void
pl_attachments_panel_attach (PlAttachmentsPanel *self, PlEditor *editor)
{
  self->editor = g_object_ref (editor);
  pl_form_add_section (self->regulator, self->editor, "lqr", NULL);
  pl_form_add_key (self->ratio, self->editor, "damping", "ratio");
  pl_form_add_section (self->rayleigh, self->editor, "damping", (const char *[]){ "ratio", NULL });
  pl_connect (self->editor, "selected", on_selected, self);
  pl_connect (self->editor, "changed", refresh, self);
  refresh (self);
}
