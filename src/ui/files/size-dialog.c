#include "files/size-dialog.h"

#include "output/figure.h"
#include "widgets/a11y.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

typedef struct
{
  AdwMessageDialog *dialog;
  int width, height;
  PlSizeFunc callback;
  gpointer data;
} SizeDialog;

static void
on_entry_changed (SizeDialog *self, GtkEditable *entry)
{
  g_autoptr (GError) error = NULL;
  gboolean valid = pl_figure_parse_size (gtk_editable_get_text (entry), &self->width, &self->height, &error);
  g_autofree char *body =
      valid ? g_strdup (_ ("The width and the height, in pixels")) : pl_make_sentence (error->message);

  adw_message_dialog_set_body (self->dialog, body);
  adw_message_dialog_set_response_enabled (self->dialog, "export", valid);
  (valid ? gtk_widget_remove_css_class : gtk_widget_add_css_class) (GTK_WIDGET (entry), "error");
}

static void
on_accepted (SizeDialog *self)
{
  if (adw_message_dialog_get_response_enabled (self->dialog, "export"))
    self->callback (self->data, self->width, self->height);
}

void
pl_size_dialog_show (GtkWindow *window, int width, int height, PlSizeFunc callback, gpointer data)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (window, _ ("Picture Size"), NULL));
  SizeDialog *self = g_memdup2 (&(SizeDialog){ dialog, width, height, callback, data }, sizeof (SizeDialog));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, "xalign", 0.5, NULL);
  g_autofree char *text = g_strdup_printf ("%d × %d", width, height);

  g_object_set_data_full (G_OBJECT (dialog), "size-dialog", self, g_free);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "export", _ ("_Export…"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "export", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "export");
  adw_message_dialog_set_extra_child (dialog, entry);
  pl_a11y_set_name (entry, _ ("Size"));

  g_signal_connect_swapped (entry, "changed", G_CALLBACK (on_entry_changed), self);
  g_signal_connect_swapped (dialog, "response::export", G_CALLBACK (on_accepted), self);
  gtk_editable_set_text (GTK_EDITABLE (entry), text);
  pl_present_dialog (dialog);
  gtk_widget_grab_focus (entry);
}
