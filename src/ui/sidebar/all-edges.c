#include "sidebar/all-edges.h"

#include "model/plate.h"
#include "widgets/a11y.h"

#include <glib/gi18n.h>

struct _PlAllEdges
{
  GtkBox parent;
};

G_DEFINE_FINAL_TYPE (PlAllEdges, pl_all_edges, GTK_TYPE_BOX)

static void
pl_all_edges_class_init (G_GNUC_UNUSED PlAllEdgesClass *class)
{
}

static void
add_button (PlAllEdges *self, int support, const char *label)
{
  g_autofree char *name = g_strdup_printf (_ ("All edges: %s"), _ (pl_support_keyword (support)->label));
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", gtk_label_new (label), "hexpand", TRUE,
                                    "focus-on-click", FALSE, NULL);

  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", pl_support_keyword (support)->name);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.support-all");
  pl_a11y_set_name (button, name);
  gtk_box_append (GTK_BOX (self), button);
}

/* The three common supports have buttons, and the menu has them all. */
static void
pl_all_edges_init (PlAllEdges *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  for (int support = 0; pl_support_keyword (support) != NULL; support++)
    {
      g_autofree char *action = g_strconcat ("win.support-all::", pl_support_keyword (support)->name, NULL);

      g_menu_append (menu, _ (pl_support_keyword (support)->label), action);
    }

  GtkWidget *more = g_object_new (GTK_TYPE_MENU_BUTTON, "menu-model", menu, "focus-on-click", FALSE,
                                  "tooltip-text", _ ("Other Supports for All Edges"), NULL);

  gtk_widget_add_css_class (GTK_WIDGET (self), "linked");
  gtk_widget_add_css_class (GTK_WIDGET (self), "choices");
  add_button (self, PL_FREE, _ (pl_support_keyword (PL_FREE)->label));
  add_button (self, PL_SUPPORTED_HARD, C_ ("short for simply supported", "Supported"));
  add_button (self, PL_CLAMPED, _ (pl_support_keyword (PL_CLAMPED)->label));
  pl_a11y_set_name (more, _ ("Other Supports for All Edges"));
  pl_a11y_name_menu_items (gtk_menu_button_get_popover (GTK_MENU_BUTTON (more)));
  gtk_popover_set_has_arrow (gtk_menu_button_get_popover (GTK_MENU_BUTTON (more)), FALSE);
  gtk_box_append (GTK_BOX (self), more);
}
