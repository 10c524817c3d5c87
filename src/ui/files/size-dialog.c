#include "files/size-dialog.h"

#include "output/figure.h"
#include "widgets/a11y.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

typedef struct
{
  AdwMessageDialog *dialog;
  int width, height;
  PlSizeFunc chosen;
  gpointer data;
} Question;

static void
on_typed (Question *question, GtkEditable *entry)
{
  g_autoptr (GError) error = NULL;
  gboolean valid =
      pl_figure_parse_size (gtk_editable_get_text (entry), &question->width, &question->height, &error);
  g_autofree char *body =
      valid ? g_strdup (_ ("The width and the height, in pixels")) : pl_make_sentence (error->message);

  adw_message_dialog_set_body (question->dialog, body);
  adw_message_dialog_set_response_enabled (question->dialog, "export", valid);
  (valid ? gtk_widget_remove_css_class : gtk_widget_add_css_class) (GTK_WIDGET (entry), "error");
}

static void
on_accepted (Question *question)
{
  if (adw_message_dialog_get_response_enabled (question->dialog, "export"))
    question->chosen (question->data, question->width, question->height);
}

void
pl_ask_for_size (GtkWindow *window, int width, int height, PlSizeFunc chosen, gpointer data)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (adw_message_dialog_new (window, _ ("Picture Size"), NULL));
  Question *question = g_memdup2 (&(Question){ dialog, width, height, chosen, data }, sizeof (Question));
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "activates-default", TRUE, "xalign", 0.5, NULL);
  g_autofree char *text = g_strdup_printf ("%d × %d", width, height);

  g_object_set_data_full (G_OBJECT (dialog), "question", question, g_free);
  adw_message_dialog_add_responses (dialog, "cancel", _ ("_Cancel"), "export", _ ("_Export…"), NULL);
  adw_message_dialog_set_response_appearance (dialog, "export", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (dialog, "export");
  adw_message_dialog_set_extra_child (dialog, entry);
  pl_set_accessible_name (entry, _ ("Size"));

  g_signal_connect_swapped (entry, "changed", G_CALLBACK (on_typed), question);
  g_signal_connect_swapped (dialog, "response::export", G_CALLBACK (on_accepted), question);
  gtk_editable_set_text (GTK_EDITABLE (entry), text);
  pl_present_dialog (dialog);
  gtk_widget_grab_focus (entry);
}
