#include "files/recents.h"

#include "files/chooser.h"
#include "state/background-task.h"
#include "state/signals.h"

#include <glib/gi18n.h>

#define MIME_TYPE "application/x-platelab"
#define PROGRAM "platelab"
#define MAX_ITEMS 8

void
pl_recents_add (GFile *file)
{
  g_autofree char *uri = file != NULL ? g_file_get_uri (file) : NULL;
  GtkRecentData data = { .mime_type = MIME_TYPE, .app_name = PROGRAM, .app_exec = PROGRAM " %u" };

  if (uri != NULL)
    gtk_recent_manager_add_full (gtk_recent_manager_get_default (), uri, &data);
}

static int
compare_ages (gconstpointer a, gconstpointer b)
{
  return g_date_time_compare (gtk_recent_info_get_modified ((GtkRecentInfo *) b),
                              gtk_recent_info_get_modified ((GtkRecentInfo *) a));
}

/* The folder tells files of one name apart. An underscore would be taken for a mnemonic. */
static void
append_item (GMenu *menu, const char *uri)
{
  g_autoptr (GFile) file = g_file_new_for_uri (uri);
  g_autoptr (GFile) parent = g_file_get_parent (file);
  g_autofree char *name = pl_get_file_name (file);
  g_autofree char *folder = parent != NULL ? pl_get_file_name (parent) : g_strdup ("");
  g_autoptr (GString) label = g_string_new (NULL);

  g_string_printf (label, "%s — %s", name, folder);
  g_string_replace (label, "_", "__", 0);

  g_autoptr (GMenuItem) item = g_menu_item_new (label->str, NULL);

  g_menu_item_set_action_and_target (item, "win.open-uri", "s", uri);
  g_menu_append_item (menu, item);
}

/* May block on a network mount that has gone, so it runs outside the main loop. */
static gboolean
remove_missing (gpointer uris, G_GNUC_UNUSED GCancellable *cancellable, G_GNUC_UNUSED GError **error)
{
  GPtrArray *list = uris;
  guint n_kept = 0;

  while (n_kept < MIN (list->len, MAX_ITEMS))
    {
      g_autoptr (GFile) file = g_file_new_for_uri (list->pdata[n_kept]);

      if (!g_file_is_native (file) || g_file_query_exists (file, NULL))
        n_kept++;
      else
        g_ptr_array_remove_index (list, n_kept);
    }
  g_ptr_array_set_size (list, (int) n_kept);
  return TRUE;
}

static void
fill_menu (gpointer section, gpointer uris, G_GNUC_UNUSED const GError *error)
{
  const GPtrArray *list = uris;
  g_autoptr (GMenu) menu = g_menu_new ();

  for (guint i = 0; i < list->len; i++)
    append_item (menu, list->pdata[i]);
  g_menu_remove_all (section);
  if (list->len > 0)
    g_menu_append_submenu (section, _ ("Open Re_cent"), G_MENU_MODEL (menu));
}

static void
refresh (GMenu *section)
{
  static const PlBackgroundTask task_type = { remove_missing, fill_menu, (GDestroyNotify) g_ptr_array_unref };
  GList *infos = g_list_sort (gtk_recent_manager_get_items (gtk_recent_manager_get_default ()), compare_ages);
  GPtrArray *uris = g_ptr_array_new_with_free_func (g_free);

  for (const GList *item = infos; item != NULL; item = item->next)
    if (gtk_recent_info_has_application (item->data, PROGRAM)
        && g_str_equal (gtk_recent_info_get_mime_type (item->data), MIME_TYPE))
      g_ptr_array_add (uris, g_strdup (gtk_recent_info_get_uri (item->data)));
  g_list_free_full (infos, (GDestroyNotify) gtk_recent_info_unref);
  pl_background_task_start (&task_type, g_object_get_data (G_OBJECT (section), "cancellable"), section, uris);
}

static void
free_slot (gpointer slot)
{
  pl_background_task_cancel (slot);
  g_free (slot);
}

void
pl_recents_bind_menu (GMenu *section)
{
  g_object_set_data_full (G_OBJECT (section), "cancellable", g_new0 (GCancellable *, 1), free_slot);
  pl_connect (gtk_recent_manager_get_default (), "changed", refresh, section);
  refresh (section);
}
