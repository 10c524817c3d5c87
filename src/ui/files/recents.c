#include "files/recents.h"

#include "files/chooser.h"
#include "state/signals.h"

#include <glib/gi18n.h>

#define MIME_TYPE "application/x-platelab"
#define PROGRAM "platelab"
#define MOST_ITEMS 8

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

static void
fill (GMenu *section)
{
  GList *infos = g_list_sort (gtk_recent_manager_get_items (gtk_recent_manager_get_default ()), compare_ages);
  g_autoptr (GMenu) menu = g_menu_new ();
  int count = 0;

  for (const GList *item = infos; item != NULL && count < MOST_ITEMS; item = item->next)
    if (gtk_recent_info_has_application (item->data, PROGRAM)
        && g_str_equal (gtk_recent_info_get_mime_type (item->data), MIME_TYPE)
        && (!gtk_recent_info_is_local (item->data) || gtk_recent_info_exists (item->data)))
      {
        append_item (menu, gtk_recent_info_get_uri (item->data));
        count++;
      }
  g_list_free_full (infos, (GDestroyNotify) gtk_recent_info_unref);
  g_menu_remove_all (section);
  if (count > 0)
    g_menu_append_submenu (section, _ ("Open Re_cent"), G_MENU_MODEL (menu));
}

void
pl_recents_keep_menu (GMenu *section)
{
  pl_listen (gtk_recent_manager_get_default (), "changed", fill, section);
  fill (section);
}
