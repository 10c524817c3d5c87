#include "files/chooser.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct
{
  GtkFileChooserNative *dialog;
  GtkWindow *window;
  const char *suffix; /* to add to a name that has none; nullable */
  PlFileFunc chosen;
  gpointer data;
} Question;

static void
question_free (gpointer data)
{
  Question *question = data;

  gtk_native_dialog_destroy (GTK_NATIVE_DIALOG (question->dialog));
  g_object_unref (question->dialog);
  g_free (question);
}

char *
pl_get_file_name (GFile *file)
{
  g_autofree char *name = g_file_get_basename (file);

  return g_filename_display_name (name);
}

/* The user has not agreed to replace a file of the longer name, and a sandbox grants only the name chosen. */
static GFile *
add_suffix (GFile *file, const char *suffix)
{
  g_autofree char *name = g_file_get_basename (file);
  g_autofree char *longer_name = g_strconcat (name, ".", suffix, NULL);
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autoptr (GFile) longer = g_file_get_child (folder, longer_name);

  if (strchr (name, '.') != NULL || g_file_query_exists (file, NULL) || g_file_query_exists (longer, NULL)
      || g_file_test ("/.flatpak-info", G_FILE_TEST_EXISTS))
    return g_object_ref (file);
  return g_steal_pointer (&longer);
}

static void
on_response (Question *question, int response)
{
  g_autoptr (GFile) typed = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (question->dialog))
                                : NULL;
  g_autoptr (GFile) completed =
      typed != NULL && question->suffix != NULL ? add_suffix (typed, question->suffix) : NULL;
  Question asked = *question;

  g_object_set_data (G_OBJECT (asked.window), "file-question", NULL);
  asked.chosen (completed != NULL ? completed : typed, asked.data);
}

static void
add_filter (GtkFileChooser *chooser, const char *name, const char *suffix)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();

  gtk_file_filter_set_name (filter, name);
  if (suffix != NULL)
    gtk_file_filter_add_suffix (filter, suffix);
  else
    gtk_file_filter_add_pattern (filter, "*");
  gtk_file_chooser_add_filter (chooser, filter);
}

static void
suggest_name (GtkFileChooser *chooser, PlFileRequest request)
{
  g_autofree char *stem = request.like != NULL ? pl_get_file_name (request.like) : g_strdup (_ ("Untitled"));
  char *dot = strrchr (stem, '.');

  if (dot != NULL)
    *dot = '\0';

  g_autofree char *name = g_strconcat (stem, ".", request.suffix, NULL);

  gtk_file_chooser_set_current_name (chooser, name);
}

void
pl_choose_file (GtkWindow *window, PlFileRequest request, PlFileFunc chosen, gpointer data)
{
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
      request.title, window, request.saves ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN,
      NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (dialog);
  g_autoptr (GFile) folder = request.like != NULL ? g_file_get_parent (request.like) : NULL;
  Question *question = g_memdup2 (
      &(Question){ dialog, window, request.saves ? request.suffix : NULL, chosen, data }, sizeof (Question));

  add_filter (chooser, request.kind, request.suffix);
  add_filter (chooser, _ ("All files"), NULL);
  if (folder != NULL)
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
  if (request.saves)
    suggest_name (chooser, request);

  g_object_set_data_full (G_OBJECT (window), "file-question", question, question_free);
  g_signal_connect_swapped (dialog, "response", G_CALLBACK (on_response), question);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}
