#include "widgets/popovers.h"

#include "state/signals.h"
#include "widgets/a11y.h"

void
pl_popover_attach (GtkWidget *parent, GtkPopover *popover, gpointer editor)
{
  gtk_widget_set_parent (GTK_WIDGET (popover), parent);
  pl_connect (editor, "changed", gtk_popover_popdown, popover);
  pl_connect (popover, "closed", gtk_widget_grab_focus, parent);
}

void
pl_popover_open (GtkPopover *popover, PlVec2 pixel)
{
  gtk_popover_set_pointing_to (popover, &(GdkRectangle){ (int) pixel.x, (int) pixel.y, 1, 1 });
  gtk_popover_popup (popover);
}

void
pl_menu_button_set_up (GtkMenuButton *button, GtkWidget *focus_widget)
{
  GtkPopover *menu = gtk_menu_button_get_popover (button);

  gtk_popover_set_has_arrow (menu, gdk_display_is_composited (gtk_widget_get_display (GTK_WIDGET (menu))));
  pl_connect (menu, "closed", gtk_widget_grab_focus, focus_widget);
  pl_a11y_name_menu_items (menu);
}
