#include "common.h"

#include "signals.h"

#include <glib/gi18n.h>
#include <string.h>

#define TOAST_SECONDS 5

/* A presentation is drawn as if its screen had this many rows. */
#define PRESENTATION_HEIGHT 540.0

const PlPalette *
pl_get_palette (void)
{
  AdwStyleManager *style = adw_style_manager_get_default ();

  return (adw_style_manager_get_high_contrast (style) ? pl_palette_get_stark
                                                      : pl_palette_get) (adw_style_manager_get_dark (style));
}

void
pl_follow_palette (GCallback handler, gpointer listener)
{
  pl_listen (adw_style_manager_get_default (), "notify::dark", handler, listener);
  pl_listen (adw_style_manager_get_default (), "notify::high-contrast", handler, listener);
}

double
pl_get_zoom (GtkWidget *widget)
{
  GtkWidget *window = GTK_WIDGET (gtk_widget_get_root (widget));

  if (window == NULL || !gtk_widget_has_css_class (window, "presenting"))
    return 1;
  return CLAMP (gdk_surface_get_height (gtk_native_get_surface (GTK_NATIVE (window))) / PRESENTATION_HEIGHT,
                1.25, 3);
}

cairo_rectangle_t
pl_get_box (GtkWidget *widget)
{
  PlPoint corner = pl_get_pixel (widget, gtk_widget_get_width (widget), gtk_widget_get_height (widget));

  return (cairo_rectangle_t){ 0, 0, corner.x, corner.y };
}

PlPoint
pl_get_pixel (GtkWidget *widget, double x, double y)
{
  return (PlPoint){ x / pl_get_zoom (widget), y / pl_get_zoom (widget) };
}

cairo_rectangle_t
pl_begin_drawing (GtkDrawingArea *area, cairo_t *cr)
{
  cairo_scale (cr, pl_get_zoom (GTK_WIDGET (area)), pl_get_zoom (GTK_WIDGET (area)));
  return pl_get_box (GTK_WIDGET (area));
}

/* A toast's own title is markup on one line, which suits neither file names nor long reasons. */
static AdwToast *
new_toast (const char *text, guint seconds)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "wrap-mode", PANGO_WRAP_WORD_CHAR,
                    "max-width-chars", 80, "xalign", 0.0, "margin-top", 6, "margin-bottom", 6, NULL);

  return g_object_new (ADW_TYPE_TOAST, "custom-title", label, "timeout", seconds, NULL);
}

static void
forget_toast (GObject *overlay, AdwToast *toast)
{
  if (g_object_get_data (overlay, "toast") == toast)
    g_object_set_data (overlay, "toast", NULL);
}

/* The newest toast replaces the one before, so that a failure cannot hold the others up. */
static void
show_toast (GtkWidget *widget, AdwToast *toast)
{
  GtkWidget *overlay =
      adw_application_window_get_content (ADW_APPLICATION_WINDOW (gtk_widget_get_root (widget)));
  AdwToast *before = g_object_get_data (G_OBJECT (overlay), "toast");

  if (before != NULL)
    adw_toast_dismiss (before);
  g_object_set_data (G_OBJECT (overlay), "toast", toast);
  g_signal_connect_object (toast, "dismissed", G_CALLBACK (forget_toast), overlay, G_CONNECT_SWAPPED);
  adw_toast_overlay_add_toast (ADW_TOAST_OVERLAY (overlay), toast);
  for (GtkWidget *child = gtk_widget_get_first_child (overlay); child != NULL;
       child = gtk_widget_get_next_sibling (child))
    if (child != adw_toast_overlay_get_child (ADW_TOAST_OVERLAY (overlay)))
      pl_name_buttons (child);
}

void
pl_tell (GtkWidget *widget, const char *text)
{
  show_toast (widget, new_toast (text, TOAST_SECONDS));
}

void
pl_tell_failure (GtkWidget *widget, const char *text)
{
  g_autofree char *sentence = pl_make_sentence (text);

  show_toast (widget, new_toast (sentence, 0));
}

void
pl_show_text (GtkLabel *label, const char *text)
{
  gtk_label_set_label (label, text != NULL ? text : "");
  gtk_widget_set_visible (GTK_WIDGET (label), text != NULL && *text != '\0');
}

char *
pl_make_sentence (const char *message)
{
  gsize word = strcspn (message, " ");
  GString *text = g_string_new (NULL);

  /* A file's name or a key keeps its case. */
  if (word == 0 || message[word - 1] == ':'
      || g_regex_match_simple ("^[^:“]*\\.\\w+(:\\d+)?: ", message, 0, 0))
    return g_string_free (g_string_append (text, message), FALSE);
  g_string_append_unichar (text, g_unichar_toupper (g_utf8_get_char (message)));
  return g_string_free (g_string_append (text, g_utf8_next_char (message)), FALSE);
}

void
pl_show_playing (GtkWidget *button, gboolean playing)
{
  const char *icon = playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic";

  if (g_strcmp0 (gtk_button_get_icon_name (GTK_BUTTON (button)), icon) == 0)
    return;
  gtk_button_set_icon_name (GTK_BUTTON (button), icon);
  gtk_widget_set_tooltip_text (button, playing ? _ ("Pause") : _ ("Play"));
  pl_set_accessible_name (button, playing ? _ ("Pause") : _ ("Play"));
}

void
pl_finish_typing (GtkWindow *window)
{
  GtkWidget *focus = gtk_window_get_focus (window);

  if (GTK_IS_TEXT (focus))
    gtk_widget_activate (focus);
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

void
pl_adopt_popover (GtkWidget *parent, GtkPopover *popover, gpointer editor)
{
  gtk_widget_set_parent (GTK_WIDGET (popover), parent);
  pl_listen (editor, "changed", gtk_popover_popdown, popover);
  pl_listen (popover, "closed", gtk_widget_grab_focus, parent);
}

void
pl_open_popover (GtkPopover *popover, PlPoint pixel)
{
  gtk_popover_set_pointing_to (popover, &(GdkRectangle){ (int) pixel.x, (int) pixel.y, 1, 1 });
  gtk_popover_popup (popover);
}

void
pl_fit_menu (GtkMenuButton *button, GtkWidget *heir)
{
  GtkPopover *menu = gtk_menu_button_get_popover (button);

  gtk_popover_set_has_arrow (menu, gdk_display_is_composited (gtk_widget_get_display (GTK_WIDGET (menu))));
  pl_listen (menu, "closed", gtk_widget_grab_focus, heir);
}

/* libadwaita 1.2 would otherwise reach for a parent that the answer has closed. */
static void
leave_parent (GtkWindow *dialog)
{
  gtk_window_set_transient_for (dialog, NULL);
}

AdwMessageDialog *
pl_ask (GtkWindow *window, const char *heading, const char *text, const PlAnswer answers[3])
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (window, heading, text));

  for (int i = 0; i < 3; i++)
    {
      adw_message_dialog_add_response (dialog, answers[i].id, _ (answers[i].label));
      adw_message_dialog_set_response_appearance (dialog, answers[i].id, answers[i].appearance);
    }
  adw_message_dialog_set_close_response (dialog, answers[0].id);
  adw_message_dialog_set_default_response (dialog, answers[2].id);
  g_signal_connect (dialog, "response", G_CALLBACK (leave_parent), NULL);
  pl_name_buttons (GTK_WIDGET (dialog));
  gtk_window_present (GTK_WINDOW (dialog));
  return dialog;
}
