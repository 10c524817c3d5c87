/* platelab: the application, with its options, actions and accelerators. */
#include "config.h"
#include "help/about.h"
#include "help/help.h"
#include "high-contrast.h"
#include "preferences.h"
#include "recovery-dialog.h"
#include "renderer.h"
#include "startup.h"
#include "state/background-task.h"
#include "widgets/common.h"
#include "window.h"

#include <glib/gi18n.h>
#include <unistd.h>

#define SHUTDOWN_MILLISECONDS 250

/* Keys that an entry or a button needs for itself are in window.ui, where they come second. */
static const struct
{
  const char *action;
  const char *keys[3];
} shortcuts[] = {
  { "app.help", { "F1" } },
  { "app.quit", { "<Control>q" } },
  { "app.new-window", { "<Control>n" } },
  { "window.close", { "<Control>w" } },
  { "win.open", { "<Control>o" } },
  { "win.import", { "<Control>i" } },
  { "win.save", { "<Control>s" } },
  { "win.save-as", { "<Control><Shift>s" } },
  { "win.export-figure", { "<Control>e" } },
  { "win.export-history", { "<Control><Shift>e" } },
  { "win.undo", { "<Control>z" } },
  { "win.redo", { "<Control><Shift>z", "<Control>y" } },
  { "win.page::draw", { "<Alt>1" } },
  { "win.page::modes", { "<Alt>2" } },
  { "win.page::motion", { "<Alt>3" } },
  { "win.page::statics", { "<Alt>4" } },
  { "win.page::response", { "<Alt>5" } },
  { "win.keep-trace", { "<Control>k" } },
  { "win.play", { "<Control>space" } },
  { "win.restart", { "<Control>r" } },
  { "win.turn-page(1)", { "Page_Down" } },
  { "win.turn-page(-1)", { "Page_Up" } },
  { "win.next-step", { "<Alt>Right" } },
  { "win.previous-step", { "<Alt>Left" } },
  { "win.add-step", { "<Control>t" } },
  { "win.present", { "F5", "F11" } },
  { "win.copy-picture", { "<Control><Shift>c" } },
};

static void
open_window (GtkApplication *application, GFile *file)
{
  gboolean is_first = gtk_application_get_windows (application) == NULL;
  GtkWindow *window = pl_window_new (application, file);

  gtk_window_present (window);
  if (is_first)
    pl_recovery_dialog_offer (PL_WINDOW (window));
}

static void
on_activate (GtkApplication *application)
{
  open_window (application, NULL);
}

static void
on_open (GtkApplication *application, GFile **files, int n_files)
{
  for (int i = 0; i < n_files; i++)
    open_window (application, files[i]);
}

static void
on_new_window (PL_ACTION_PARAMETERS)
{
  on_activate (data);
}

/* Each window asks about its own changes. */
static void
on_quit (PL_ACTION_PARAMETERS)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (data));

  for (const GList *item = windows; item != NULL; item = item->next)
    gtk_window_close (item->data);
}

static void
on_about (PL_ACTION_PARAMETERS)
{
  pl_about_show (gtk_application_get_active_window (data));
}

static void
on_help (PL_ACTION_PARAMETERS)
{
  pl_help_show (data);
}

static void
on_style_changed (GAction *action)
{
  g_autoptr (GVariant) state = g_action_get_state (action);
  const char *style = g_variant_get_string (state, NULL);
  AdwColorScheme forced =
      g_str_equal (style, "dark") ? ADW_COLOR_SCHEME_FORCE_DARK : ADW_COLOR_SCHEME_FORCE_LIGHT;

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (),
                                      g_str_equal (style, "system") ? ADW_COLOR_SCHEME_DEFAULT : forced);
}

static void
on_startup (GtkApplication *application)
{
  static const GActionEntry actions[] = {
    { .name = "new-window", .activate = on_new_window },
    { .name = "style", .parameter_type = "s", .state = "'system'" },
    { .name = "help", .activate = on_help },
    { .name = "about", .activate = on_about },
    { .name = "quit", .activate = on_quit },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions), application);
  g_signal_connect (g_action_map_lookup_action (G_ACTION_MAP (application), "style"), "notify::state",
                    G_CALLBACK (on_style_changed), NULL);
  pl_preferences_bind_action (application, "style");
  for (gsize i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_application_set_accels_for_action (application, shortcuts[i].action, shortcuts[i].keys);
  gtk_window_set_default_icon_name (PL_APPLICATION_ID);
  pl_high_contrast_init (gdk_display_get_default ());
  pl_choose_renderer (gdk_display_get_default ());
}

/* A negative status lets the application run. */
static int
on_options (G_GNUC_UNUSED GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;
  g_print ("platelab %s\n", PL_VERSION);
  return EXIT_SUCCESS;
}

int
main (int argc, char **argv)
{
  pl_start_up ();
  g_set_application_name (_ ("Plate Lab"));

  g_autoptr (AdwApplication) application =
      adw_application_new (PL_APPLICATION_ID, G_APPLICATION_HANDLES_OPEN);

  g_autofree char *examples =
      g_strdup_printf ("%s\n  platelab\n  platelab washer.plate\n\n%s\n", _ ("Examples:"),
                       _ ("F1 opens the manual. platelab-cli does the same work with no window."));

  g_application_set_option_context_parameter_string (G_APPLICATION (application), _ ("[FILE…]"));
  g_application_set_option_context_summary (G_APPLICATION (application),
                                            _ ("Explore the vibration of thick plates"));
  g_application_set_option_context_description (G_APPLICATION (application), examples);
  g_application_add_main_option (G_APPLICATION (application), "version", 0, G_OPTION_FLAG_NONE,
                                 G_OPTION_ARG_NONE, _ ("Show the version"), NULL);
  g_signal_connect (application, "handle-local-options", G_CALLBACK (on_options), NULL);
  g_signal_connect (application, "startup", G_CALLBACK (on_startup), NULL);
  g_signal_connect (application, "activate", G_CALLBACK (on_activate), NULL);
  g_signal_connect (application, "open", G_CALLBACK (on_open), NULL);
  int status = g_application_run (G_APPLICATION (application), argc, argv);

  /* A factorisation cannot be cancelled, and the libraries must not be closed under it. No file is being
   * written, since a save or an export holds its window open. */
  if (!pl_background_tasks_finish (SHUTDOWN_MILLISECONDS))
    _exit (status);
  return status;
}
