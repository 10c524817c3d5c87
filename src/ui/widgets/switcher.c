#include "widgets/switcher.h"

#include "model/file/view-settings.h"
#include "widgets/a11y.h"

#include <glib/gi18n.h>

static const char *const icon_names[PL_N_PAGES] = {
  [PL_PAGE_DRAW] = "document-edit-symbolic",     [PL_PAGE_MODES] = "page-modes-symbolic",
  [PL_PAGE_MOTION] = "page-motion-symbolic",     [PL_PAGE_STATICS] = "page-statics-symbolic",
  [PL_PAGE_RESPONSE] = "page-response-symbolic",
};

struct _PlSwitcher
{
  GtkBox parent;
  GtkWidget *icons[PL_N_PAGES];
};

G_DEFINE_FINAL_TYPE (PlSwitcher, pl_switcher, GTK_TYPE_BOX)

static void
show_icons (PlSwitcher *self, gboolean shown)
{
  for (int page = 0; page < PL_N_PAGES; page++)
    gtk_widget_set_visible (self->icons[page], shown);
}

static gboolean
fits (GtkWidget *header, int width)
{
  int natural_width;

  gtk_widget_measure (header, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &natural_width, NULL, NULL);
  return natural_width <= width;
}

void
pl_switcher_fit (PlSwitcher *self, GtkWidget *header, int width)
{
  gtk_widget_remove_css_class (GTK_WIDGET (self), "narrow");
  show_icons (self, TRUE);
  show_icons (self, fits (header, width));
  if (!fits (header, width))
    gtk_widget_add_css_class (GTK_WIDGET (self), "narrow");
}

/* The label can be cut short, or the window could not get narrow enough to lose the icons. */
static void
add_button (PlSwitcher *self, int page)
{
  const PlKeyword *keyword = pl_page_keyword (page);
  GtkBox *content = g_object_new (GTK_TYPE_BOX, "spacing", 6, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", content, "has-frame", FALSE,
                                    "focus-on-click", FALSE, NULL);

  self->icons[page] = gtk_image_new_from_icon_name (icon_names[page]);
  gtk_box_append (content, self->icons[page]);
  gtk_box_append (content, g_object_new (GTK_TYPE_LABEL, "label", _ (keyword->label), "ellipsize",
                                         PANGO_ELLIPSIZE_END, NULL));
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", keyword->name);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "win.page");
  pl_a11y_set_name (button, _ (keyword->label));
  gtk_box_append (GTK_BOX (self), button);
}

static void
pl_switcher_class_init (G_GNUC_UNUSED PlSwitcherClass *class)
{
}

static void
pl_switcher_init (PlSwitcher *self)
{
  gtk_box_set_spacing (GTK_BOX (self), 3);
  gtk_widget_add_css_class (GTK_WIDGET (self), "pages");
  for (int page = 0; page < PL_N_PAGES; page++)
    add_button (self, page);
}
