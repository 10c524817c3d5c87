/* platelab: the application, with its keys and its About window. */
#include "common.h"
#include "config.h"
#include "errand.h"
#include "renderer.h"
#include "rescue.h"
#include "startup.h"
#include "window.h"

#include <glib/gi18n.h>
#include <unistd.h>

#define PARTING_MILLISECONDS 250

/* Keys that an entry or a button needs for itself are in window.ui, where they come second. */
static const struct
{
  const char *action;
  const char *keys[3];
} shortcuts[] = {
  { "app.quit", { "<Control>q" } },           { "app.new-window", { "<Control>n" } },
  { "window.close", { "<Control>w" } },       { "win.open", { "<Control>o" } },
  { "win.save", { "<Control>s" } },           { "win.save-as", { "<Control><Shift>s" } },
  { "win.export-picture", { "<Control>e" } }, { "win.export-history", { "<Control><Shift>e" } },
  { "win.undo", { "<Control>z" } },           { "win.redo", { "<Control><Shift>z", "<Control>y" } },
  { "win.page::draw", { "<Alt>1" } },         { "win.page::modes", { "<Alt>2" } },
  { "win.page::motion", { "<Alt>3" } },       { "win.page::statics", { "<Alt>4" } },
  { "win.page::response", { "<Alt>5" } },     { "win.keep-trace", { "<Control>k" } },
  { "win.play", { "<Control>space" } },       { "win.restart", { "<Control>r" } },
  { "win.step-mode(1)", { "Page_Down" } },    { "win.step-mode(-1)", { "Page_Up" } },
  { "win.present", { "F5", "F11" } },         { "win.copy-picture", { "<Control><Shift>c" } },
};

static void
open_window (GtkApplication *application, GFile *file)
{
  gboolean is_first = gtk_application_get_windows (application) == NULL;
  GtkWindow *window = pl_window_new (application, file);

  gtk_window_present (window);
  if (is_first)
    pl_rescue_offer (PL_WINDOW (window));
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
  adw_show_about_window (gtk_application_get_active_window (data), "application-name",
                         g_get_application_name (), "application-icon", PL_APPLICATION_ID, "version",
                         PL_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments",
                         _ ("The vibration of thick (Mindlin) plates, by the port-Hamiltonian finite element "
                            "method of Brugnoli, Alazard, Pommier-Budinger and Matignon (2019)."),
                         NULL);
}

static void
on_style (PL_ACTION_PARAMETERS)
{
  const char *style = g_variant_get_string (parameter, NULL);
  AdwColorScheme forced =
      g_str_equal (style, "dark") ? ADW_COLOR_SCHEME_FORCE_DARK : ADW_COLOR_SCHEME_FORCE_LIGHT;

  adw_style_manager_set_color_scheme (adw_application_get_style_manager (data),
                                      g_str_equal (style, "system") ? ADW_COLOR_SCHEME_DEFAULT : forced);
  g_simple_action_set_state (action, parameter);
}

static void
on_startup (GtkApplication *application)
{
  static const GActionEntry actions[] = {
    { .name = "new-window", .activate = on_new_window },
    { .name = "style", .activate = on_style, .parameter_type = "s", .state = "'system'" },
    { .name = "about", .activate = on_about },
    { .name = "quit", .activate = on_quit },
  };

  g_action_map_add_action_entries (G_ACTION_MAP (application), actions, G_N_ELEMENTS (actions), application);
  for (gsize i = 0; i < G_N_ELEMENTS (shortcuts); i++)
    gtk_application_set_accels_for_action (application, shortcuts[i].action, shortcuts[i].keys);
  gtk_window_set_default_icon_name (PL_APPLICATION_ID);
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

  g_application_set_option_context_parameter_string (G_APPLICATION (application), _ ("[FILE]"));
  g_application_add_main_option (G_APPLICATION (application), "version", 0, G_OPTION_FLAG_NONE,
                                 G_OPTION_ARG_NONE, _ ("Show the version"), NULL);
  g_signal_connect (application, "handle-local-options", G_CALLBACK (on_options), NULL);
  g_signal_connect (application, "startup", G_CALLBACK (on_startup), NULL);
  g_signal_connect (application, "activate", G_CALLBACK (on_activate), NULL);
  g_signal_connect (application, "open", G_CALLBACK (on_open), NULL);
  int status = g_application_run (G_APPLICATION (application), argc, argv);

  /* A factorisation cannot be cancelled, and the libraries must not be closed under it. No file is being
   * written, since an export holds its window open. */
  if (!pl_errands_finish (PARTING_MILLISECONDS))
    _exit (status);
  return status;
}
