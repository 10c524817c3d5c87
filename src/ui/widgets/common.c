#include "widgets/common.h"

#include "widgets/a11y.h"

#include <glib/gi18n.h>

void
pl_show_text (GtkLabel *label, const char *text)
{
  gtk_label_set_label (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL && *text != '\0');
}

void
pl_show_playing (GtkWidget *button, gboolean playing)
{
  const char *icon = playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic";

  if (g_strcmp0 (gtk_button_get_icon_name (GTK_BUTTON (button)), icon) == 0)
    return;
  gtk_button_set_icon_name (GTK_BUTTON (button), icon);
  gtk_widget_set_tooltip_text (button, playing ? _ ("Pause") : _ ("Play"));
  pl_a11y_set_name (button, playing ? _ ("Pause") : _ ("Play"));
}

void
pl_commit_focused_entry (GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus (window);

  if (GTK_IS_TEXT (focus))
    g_signal_emit_by_name (focus, "activate");
  else if (GTK_IS_TEXT_VIEW (focus))
    gtk_widget_activate_action (focus, "prose.commit", NULL);
}

void
pl_show_stale (GtkWidget *widget, gboolean stale)
{
  (stale ? gtk_widget_add_css_class : gtk_widget_remove_css_class) (widget, "stale");
}

GtkWidget *
pl_new_caption (const char *text)
{
  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "css-classes",
                       (const char *[]){ "caption", "dim-label", NULL }, NULL);
}

GSimpleAction *
pl_get_action (gpointer window, const char *name)
{
  return G_SIMPLE_ACTION (g_action_map_lookup_action (window, name));
}

gboolean
pl_is_presenting (gpointer widget)
{
  GtkRoot *window = gtk_widget_get_root (widget);

  return window != NULL && gtk_widget_has_css_class (GTK_WIDGET (window), "presenting");
}

void
pl_stack_show_only (GtkStack *stack, const char *name)
{
  GtkWidget *page = gtk_stack_get_child_by_name (stack, name);

  gtk_widget_set_visible (page, TRUE);
  gtk_stack_set_visible_child (stack, page);
  for (GtkWidget *child = gtk_widget_get_first_child (GTK_WIDGET (stack)); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    gtk_widget_set_visible (child, child == page);
}
