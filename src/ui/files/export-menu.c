#include "files/export-menu.h"

#include "files/export-formats.h"
#include "state/signals.h"

#include <glib/gi18n.h>

static gboolean
is_listed (const PlExportFormat *format, PlWorkspace *workspace)
{
  PlViewSettings view = pl_view_state_get_view (pl_workspace_get_view_state (workspace));

  if ((format->pages >> view.page & 1) == 0)
    return FALSE;
  if (format->source == PL_EXPORT_PAIRING || format->source == PL_EXPORT_PINNED)
    return pl_editor_get_pinned (pl_workspace_get_editor (workspace)) != NULL;
  if (format->source == PL_EXPORT_PORTS)
    return pl_panel_is_of_ports (view.panel);
  if (format->source == PL_EXPORT_MEASUREMENTS)
    return view.panel == PL_PANEL_LAB_BENCH;
  return format->source != PL_EXPORT_SWEEP || view.panel == PL_PANEL_SWEEP;
}

/* The section is rebuilt only when it changes, since its menu may be open. */
static void
refresh (GMenu *section, PlWorkspace *workspace)
{
  guint listed = 0;

  for (int i = 0; pl_export_format_get (i) != NULL; i++)
    listed |= (guint) is_listed (pl_export_format_get (i), workspace) << i;
  if (listed == GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (section), "listed")))
    return;
  g_object_set_data (G_OBJECT (section), "listed", GUINT_TO_POINTER (listed));
  g_menu_remove_all (section);
  for (int i = 0; pl_export_format_get (i) != NULL; i++)
    if ((listed >> i & 1) != 0)
      {
        g_autofree char *action = g_strconcat ("win.", pl_export_format_get (i)->action, NULL);

        g_menu_append (section, _ (pl_export_format_get (i)->label), action);
      }
}

void
pl_export_menu_bind (GMenu *menu, PlWorkspace *workspace)
{
  g_autoptr (GMenu) figures = g_menu_new ();
  g_autoptr (GMenu) results = g_menu_new ();
  g_autoptr (GMenu) options = g_menu_new ();

  g_menu_append (figures, _ ("F_igure or Animation…"), "win.export-figure");
  g_menu_append (figures, _ ("_Copy Picture"), "win.copy-picture");
  g_menu_append (options, _ ("CSV with Se_micolons and Decimal Commas"), "win.semicolons");
  g_menu_append_section (menu, NULL, G_MENU_MODEL (figures));
  g_menu_append_section (menu, NULL, G_MENU_MODEL (results));
  g_menu_append_section (menu, NULL, G_MENU_MODEL (options));
  pl_connect (workspace, "changed", refresh, results);
  refresh (results, workspace);
}
