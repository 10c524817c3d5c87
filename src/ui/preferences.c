#include "preferences.h"

#include "config.h"
#include "startup.h"

/* GLib would abort on a missing schema, and does not look under every prefix. */
static GSettings *
open_settings (void)
{
  g_autofree char *folder = pl_find_folder ("src/ui", PL_SCHEMA_DIR);
  GSettingsSchemaSource *system = g_settings_schema_source_get_default ();
  g_autoptr (GSettingsSchemaSource) own =
      g_settings_schema_source_new_from_directory (folder, system, FALSE, NULL);
  GSettingsSchemaSource *source = own != NULL ? own : system;
  g_autoptr (GSettingsSchema) schema =
      source != NULL ? g_settings_schema_source_lookup (source, PL_APPLICATION_ID, TRUE) : NULL;

  return schema != NULL ? g_settings_new_full (schema, NULL, NULL) : NULL;
}

/* Nullable. */
static GSettings *
get_settings (void)
{
  static GSettings *settings;

  if (settings == NULL)
    settings = open_settings ();
  return settings;
}

static gboolean
to_state (GValue *state, GVariant *stored, G_GNUC_UNUSED gpointer data)
{
  g_value_set_variant (state, stored);
  return TRUE;
}

static GVariant *
from_state (const GValue *state, G_GNUC_UNUSED const GVariantType *type, G_GNUC_UNUSED gpointer data)
{
  return g_value_dup_variant (state);
}

void
pl_preferences_bind_action (gpointer action_map, const char *name)
{
  if (get_settings () != NULL)
    g_settings_bind_with_mapping (get_settings (), name, g_action_map_lookup_action (action_map, name),
                                  "state", G_SETTINGS_BIND_DEFAULT, to_state, from_state, NULL, NULL);
}

static void
save_window_state (GtkWindow *window)
{
  int width, height;

  gtk_window_get_default_size (window, &width, &height);
  g_settings_set (get_settings (), "window-size", "(ii)", width, height);
  g_settings_set_boolean (get_settings (), "window-maximized", gtk_window_is_maximized (window));
}

void
pl_preferences_bind_window (GtkWindow *window)
{
  int width, height;

  if (get_settings () == NULL)
    return;
  g_settings_get (get_settings (), "window-size", "(ii)", &width, &height);
  if (width > 0 && height > 0)
    gtk_window_set_default_size (window, width, height);
  if (g_settings_get_boolean (get_settings (), "window-maximized"))
    gtk_window_maximize (window);
  g_signal_connect (window, "unmap", G_CALLBACK (save_window_state), NULL);
}
