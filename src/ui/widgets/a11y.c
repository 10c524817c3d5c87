#include "widgets/a11y.h"

#include "widgets/widget-tree.h"

#include <glib/gi18n.h>

/* Current versions of GTK label a button by its text, which would override the name. */
void
pl_a11y_set_name (gpointer widget, const char *name)
{
  gtk_accessible_reset_relation (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY);
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void
pl_a11y_set_labelled_by (gpointer widget, GtkLabel *label)
{
  gtk_accessible_update_relation (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY, label, NULL,
                                  -1);
}

void
pl_a11y_set_description (gpointer widget, const char *text)
{
  if (g_strcmp0 (text, g_object_get_data (widget, "description")) == 0)
    return;
  g_object_set_data_full (widget, "description", g_strdup (text), g_free);
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

/* The icons are those of libadwaita's own buttons. */
static const char *
get_text (GtkWidget *widget)
{
  const char *icon = GTK_IS_IMAGE (widget) ? gtk_image_get_icon_name (GTK_IMAGE (widget)) : NULL;

  if (g_strcmp0 (icon, "window-close-symbolic") == 0)
    return _ ("Close");
  if (g_strcmp0 (icon, "go-previous-symbolic") == 0)
    return _ ("Back");
  return GTK_IS_LABEL (widget) ? gtk_label_get_text (GTK_LABEL (widget)) : "";
}

static void
name_after_text (GtkWidget *widget)
{
  g_autoptr (GString) name = g_string_new (NULL);

  for (GtkWidget *descendant = widget; descendant != NULL;
       descendant = pl_get_next_descendant (descendant, widget))
    if (*get_text (descendant) != '\0')
      g_string_append_printf (name, "%s%s", name->len > 0 ? "; " : "", get_text (descendant));
  if (name->len > 0)
    pl_a11y_set_name (widget, name->str);
}

/* The second label of a menu's item has its shortcut. */
static void
name_after_first_label (GtkWidget *widget)
{
  GtkWidget *descendant = widget;

  while (descendant != NULL && !GTK_IS_LABEL (descendant))
    descendant = pl_get_next_descendant (descendant, widget);
  if (descendant != NULL)
    pl_a11y_set_name (widget, get_text (descendant));
}

static void
name_all (GtkWidget *top, const char *css_name, void (*set_name) (GtkWidget *widget))
{
  for (GtkWidget *widget = top; widget != NULL; widget = pl_get_next_descendant (widget, top))
    if (g_str_equal (gtk_widget_get_css_name (widget), css_name))
      set_name (widget);
}

void
pl_a11y_name_rows (GtkWidget *widget)
{
  name_all (widget, "header", name_after_text);
  name_all (widget, "row", name_after_text);
}

void
pl_a11y_name_buttons (GtkWidget *widget)
{
  name_all (widget, "button", name_after_text);
}

void
pl_a11y_name_lists (GtkWidget *widget, const char *name)
{
  for (GtkWidget *descendant = widget; descendant != NULL;
       descendant = pl_get_next_descendant (descendant, widget))
    if (GTK_IS_LIST_VIEW (descendant) || GTK_IS_LIST_BOX (descendant))
      pl_a11y_set_name (descendant, name);
}

static void
name_items (GtkWidget *menu)
{
  name_all (menu, "modelbutton", name_after_first_label);
}

void
pl_a11y_name_menu_items (GtkPopover *menu)
{
  g_signal_connect (menu, "map", G_CALLBACK (name_items), NULL);
  g_signal_connect (menu, "notify::visible-submenu", G_CALLBACK (name_items), NULL);
}
