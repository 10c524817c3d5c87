#include "widgets/switcher.h"

#include "model/file/view-settings.h"
#include "state/signals.h"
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
  GtkWidget *icons[PL_N_PAGES], *labels[PL_N_PAGES];
  GtkToggleButton *buttons[PL_N_PAGES];
  gboolean is_compact; /* only the current page has its label */
};

G_DEFINE_FINAL_TYPE (PlSwitcher, pl_switcher, GTK_TYPE_BOX)

static void
show_icons (PlSwitcher *self, gboolean shown)
{
  for (int page = 0; page < PL_N_PAGES; page++)
    gtk_widget_set_visible (self->icons[page], shown);
}

static void
show_labels (PlSwitcher *self)
{
  for (int page = 0; page < PL_N_PAGES; page++)
    {
      gboolean shown = !self->is_compact || gtk_toggle_button_get_active (self->buttons[page]);

      gtk_widget_set_visible (self->labels[page], shown);
      gtk_widget_set_tooltip_text (GTK_WIDGET (self->buttons[page]),
                                   shown ? NULL : _ (pl_page_keyword (page)->label));
    }
}

/* Even if all else in the header were as narrow as it can be. */
static gboolean
is_cut_short (PlSwitcher *self, GtkWidget *header, int width)
{
  int least_header, least, natural;

  gtk_widget_measure (header, GTK_ORIENTATION_HORIZONTAL, -1, &least_header, NULL, NULL, NULL);
  gtk_widget_measure (GTK_WIDGET (self), GTK_ORIENTATION_HORIZONTAL, -1, &least, &natural, NULL, NULL);
  return least_header - least + natural > width;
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
  self->is_compact = FALSE;
  show_labels (self);
  show_icons (self, TRUE);
  show_icons (self, fits (header, width));
  self->is_compact = is_cut_short (self, header, width);
  if (self->is_compact)
    show_icons (self, TRUE);
  show_labels (self);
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
  self->labels[page] =
      g_object_new (GTK_TYPE_LABEL, "label", _ (keyword->label), "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_box_append (content, self->labels[page]);
  self->buttons[page] = GTK_TOGGLE_BUTTON (button);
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
  for (int page = 0; page < PL_N_PAGES; page++)
    pl_connect (self->buttons[page], "toggled", show_labels, self);
}
