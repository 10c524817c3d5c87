#include "files/chooser.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct
{
  GtkFileChooserNative *dialog;
  GtkWindow *window;
  const char *suffix; /* to add to a name that has none; nullable */
  PlFileFunc callback;
  gpointer data;
} ChooserData;

static void
chooser_data_free (gpointer data)
{
  ChooserData *chooser_data = data;

  gtk_native_dialog_destroy (GTK_NATIVE_DIALOG (chooser_data->dialog));
  g_object_unref (chooser_data->dialog);
  g_free (chooser_data);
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
on_response (ChooserData *chooser_data, int response)
{
  g_autoptr (GFile) selected = response == GTK_RESPONSE_ACCEPT
                                   ? gtk_file_chooser_get_file (GTK_FILE_CHOOSER (chooser_data->dialog))
                                   : NULL;
  g_autoptr (GFile) completed =
      selected != NULL && chooser_data->suffix != NULL ? add_suffix (selected, chooser_data->suffix) : NULL;
  ChooserData copy = *chooser_data;

  g_object_set_data (G_OBJECT (copy.window), "chooser-data", NULL);
  copy.callback (completed != NULL ? completed : selected, copy.data);
}

static void
add_filter (GtkFileChooser *chooser, const char *name, const char *suffixes)
{
  g_autoptr (GtkFileFilter) filter = gtk_file_filter_new ();
  g_auto (GStrv) each = g_strsplit (suffixes != NULL ? suffixes : "", " ", -1);

  gtk_file_filter_set_name (filter, name);
  for (int k = 0; each[k] != NULL; k++)
    gtk_file_filter_add_suffix (filter, each[k]);
  if (suffixes == NULL)
    gtk_file_filter_add_pattern (filter, "*");
  gtk_file_chooser_add_filter (chooser, filter);
}

char *
pl_get_file_stem (GFile *file)
{
  char *stem = pl_get_file_name (file), *dot = strrchr (stem, '.');

  if (dot != NULL)
    *dot = '\0';
  return stem;
}

static void
suggest_name (GtkFileChooser *chooser, PlFileRequest request)
{
  g_autofree char *stem =
      request.initial_file != NULL ? pl_get_file_stem (request.initial_file) : g_strdup (_ ("Untitled"));
  g_autofree char *name = g_strconcat (request.stem != NULL ? request.stem : stem, ".", request.suffix, NULL);

  gtk_file_chooser_set_current_name (chooser, name);
}

void
pl_choose_file (GtkWindow *window, PlFileRequest request, PlFileFunc callback, gpointer data)
{
  GtkFileChooserNative *dialog = gtk_file_chooser_native_new (
      request.title, window, request.is_save ? GTK_FILE_CHOOSER_ACTION_SAVE : GTK_FILE_CHOOSER_ACTION_OPEN,
      NULL, NULL);
  GtkFileChooser *chooser = GTK_FILE_CHOOSER (dialog);
  g_autoptr (GFile) folder = request.initial_file != NULL ? g_file_get_parent (request.initial_file) : NULL;
  ChooserData *chooser_data =
      g_memdup2 (&(ChooserData){ dialog, window, request.is_save ? request.suffix : NULL, callback, data },
                 sizeof (ChooserData));

  add_filter (chooser, request.kind, request.suffix);
  add_filter (chooser, _ ("All files"), NULL);
  if (folder != NULL)
    gtk_file_chooser_set_current_folder (chooser, folder, NULL);
  if (request.is_save)
    suggest_name (chooser, request);

  g_object_set_data_full (G_OBJECT (window), "chooser-data", chooser_data, chooser_data_free);
  g_signal_connect_swapped (dialog, "response", G_CALLBACK (on_response), chooser_data);
  gtk_native_dialog_set_modal (GTK_NATIVE_DIALOG (dialog), TRUE);
  gtk_native_dialog_show (GTK_NATIVE_DIALOG (dialog));
}
