#include "window.h"

#include "actions/compare-actions.h"
#include "actions/lesson-actions.h"
#include "actions/plate-actions.h"
#include "actions/presentation-mode.h"
#include "actions/view-actions.h"
#include "files/chooser.h"
#include "files/export-menu.h"
#include "files/exporter.h"
#include "files/file-actions.h"
#include "files/recents.h"
#include "frame-profiler.h"
#include "model/file/plate-file.h"
#include "model/locale.h"
#include "panels/banner.h"
#include "panels/bottom-panel.h"
#include "panels/mode-strip.h"
#include "panels/motion-bar.h"
#include "panels/study-bar.h"
#include "preferences.h"
#include "sidebar/sidebar.h"
#include "state/autosave.h"
#include "state/signals.h"
#include "views/plate-view.h"
#include "views/sketch-view.h"
#include "widgets/common.h"
#include "widgets/messages.h"
#include "widgets/popovers.h"
#include "widgets/switcher.h"

#include <glib/gi18n.h>

#define FIRST_PLATE "resource://" PL_RESOURCES "/first.plate"

/* The panels below the picture grow with the window, as these fractions of its height. */
#define STRIP_FRACTION 0.155
#define MOTION_BAR_FRACTION 0.31
#define PRESENTED_MOTION_BAR_FRACTION 0.4
#define STUDY_BAR_FRACTION 0.34
#define BOTTOM_PANEL_FRACTION 0.28
#define PORTS_PANEL_FRACTION 0.37

struct _PlWindow
{
  AdwApplicationWindow parent;
  GMenu *lessons, *examples, *recents, *exports;
  GtkWidget *header;
  GtkLabel *file_name;
  GtkMenuButton *lessons_button, *compare_button, *export_button, *menu_button;
  PlSwitcher *switcher;
  GtkSpinner *spinner;
  GtkStack *views, *panels;
  PlSidebar *sidebar;
  PlBanner *banner;
  PlSketchView *sketch_view;
  PlPlateView *plate_view;
  PlModeStrip *strip;
  PlMotionBar *motion_bar;
  PlStudyBar *study_bar;
  PlBottomPanel *bottom_panel;
  PlExportBar *export_bar;

  PlEditor *editor;
  PlSession *session;
  PlWorkspace *workspace;
  PlFileActions *file_actions;
  PlAutosave *autosave;
  PlExporter *exporter;
  PlSoundAction *sound_action;
};

G_DEFINE_FINAL_TYPE (PlWindow, pl_window, ADW_TYPE_APPLICATION_WINDOW)

/* A built-in plate has no file, and goes by its title. */
static void
on_editor_changed (PlWindow *self)
{
  GFile *file = pl_editor_get_file (self->editor);
  const char *own_title = pl_locale_show_prose (pl_editor_get_plate (self->editor)->title);
  gboolean is_modified = pl_editor_is_modified (self->editor);
  g_autofree char *name =
      file != NULL ? pl_get_file_name (file) : g_strdup (*own_title != '\0' ? own_title : _ ("Untitled"));
  g_autofree char *marked = g_strconcat (is_modified ? "• " : "", name, NULL);
  g_autofree char *title = g_strdup_printf ("%s – %s", marked, g_get_application_name ());
  g_autofree char *place = file != NULL ? g_file_get_parse_name (file) : g_strdup (name);
  g_autofree char *tooltip = g_strjoin ("\n", place, is_modified ? _ ("It has unsaved changes") : NULL, NULL);

  gtk_window_set_title (GTK_WINDOW (self), title);
  g_object_set (self->file_name, "label", marked, "tooltip-text", tooltip, NULL);
  g_simple_action_set_enabled (pl_get_action (self, "undo"), pl_editor_can_undo (self->editor));
  g_simple_action_set_enabled (pl_get_action (self, "redo"), pl_editor_can_redo (self->editor));
}

static void
on_saved (PlWindow *self)
{
  g_autofree char *name = pl_get_file_name (pl_editor_get_file (self->editor));
  g_autofree char *text = g_strdup_printf (_ ("Saved “%s”"), name);

  pl_show_toast (GTK_WIDGET (self), text);
  on_editor_changed (self);
}

static void
on_status_changed (PlWindow *self)
{
  gtk_spinner_set_spinning (self->spinner, pl_workspace_is_busy (self->workspace));
}

/* The bottom panel replaces a page's own plots, and a tall one the strip of modes too. */
static void
distribute_height (PlWindow *self)
{
  GdkSurface *surface = gtk_native_get_surface (GTK_NATIVE (self));
  int height = surface != NULL ? gdk_surface_get_height (surface) : 0;
  PlViewSettings view = pl_view_state_get_view (pl_workspace_get_view_state (self->workspace));
  gboolean open = gtk_widget_get_visible (GTK_WIDGET (self->bottom_panel));
  double motion_fraction = pl_is_presenting (self) ? PRESENTED_MOTION_BAR_FRACTION : MOTION_BAR_FRACTION;
  gboolean tall =
      view.panel == PL_PANEL_TABLE || view.panel == PL_PANEL_SWEEP || view.panel == PL_PANEL_LAB_BENCH;
  gboolean has_ports = pl_panel_is_of_ports (view.panel);
  double fraction = has_ports ? PORTS_PANEL_FRACTION : BOTTOM_PANEL_FRACTION + tall * STRIP_FRACTION;

  gtk_widget_set_visible (GTK_WIDGET (self->panels),
                          !open || view.page == PL_PAGE_MOTION
                              || (view.page <= PL_PAGE_MODES && !tall && !has_ports));
  pl_motion_bar_show_plots (self->motion_bar, !open);
  gtk_widget_set_size_request (GTK_WIDGET (self->bottom_panel), -1, (int) (fraction * height));
  gtk_widget_set_size_request (GTK_WIDGET (self->strip), -1, (int) (STRIP_FRACTION * height));
  gtk_widget_set_size_request (GTK_WIDGET (self->motion_bar), -1, (int) (!open * motion_fraction * height));
  gtk_widget_set_size_request (GTK_WIDGET (self->study_bar), -1, (int) (STUDY_BAR_FRACTION * height));
}

static void
on_sidebar_changed (PlWindow *self)
{
  pl_bottom_panel_show_fields (self->bottom_panel, pl_sidebar_shows_fields (self->sidebar));
}

static void
on_presenting_changed (PlWindow *self)
{
  gtk_widget_set_visible (self->header, !pl_is_presenting (self));
  pl_sidebar_set_presenting (self->sidebar, pl_is_presenting (self));
  pl_motion_bar_set_presenting (self->motion_bar, pl_is_presenting (self));
  distribute_height (self);
  gtk_widget_grab_focus (gtk_stack_get_visible_child (self->views));
}

/* The surface includes the window's shadow. */
static void
fit_switcher (PlWindow *self)
{
  GtkNative *native = GTK_NATIVE (self);
  double left, top;

  gtk_native_get_surface_transform (native, &left, &top);
  pl_switcher_fit (self->switcher, self->header,
                   gdk_surface_get_width (gtk_native_get_surface (native)) - 2 * (int) left);
}

static void
on_workspace_changed (PlWindow *self)
{
  PlPage page = pl_workspace_get_page (self->workspace);
  const gpointer panels[] = { self->strip, self->strip, self->motion_bar, self->study_bar, self->study_bar };

  gtk_stack_set_visible_child (self->views, page == PL_PAGE_DRAW ? GTK_WIDGET (self->sketch_view)
                                                                 : GTK_WIDGET (self->plate_view));
  gtk_stack_set_visible_child (self->panels, panels[page]);
  g_simple_action_set_state (pl_get_action (self, "page"),
                             g_variant_new_string (pl_page_keyword (page)->name));
  distribute_height (self);
  on_status_changed (self);
}

static void
on_animations_changed (PlWindow *self)
{
  gboolean animates;

  g_object_get (gtk_widget_get_settings (GTK_WIDGET (self)), "gtk-enable-animations", &animates, NULL);
  pl_playback_set_reduced_motion (pl_workspace_get_playback (self->workspace), !animates);
}

static void
on_page (PL_ACTION_PARAMETERS)
{
  PlWindow *self = data;

  pl_commit_focused_entry (GTK_WINDOW (self));
  for (int page = 0; page < PL_N_PAGES; page++)
    if (g_str_equal (pl_page_keyword (page)->name, g_variant_get_string (parameter, NULL)))
      pl_workspace_set_page (self->workspace, page);
  gtk_widget_grab_focus (gtk_stack_get_visible_child (self->views));
}

static void
pl_window_realize (GtkWidget *widget)
{
  PlWindow *self = PL_WINDOW (widget);
  GtkMenuButton *buttons[] = { self->lessons_button, self->compare_button, self->export_button,
                               self->menu_button };

  for (gsize i = 0; i < G_N_ELEMENTS (buttons); i++)
    pl_menu_button_set_up (buttons[i], GTK_WIDGET (self->plate_view));
  GTK_WIDGET_CLASS (pl_window_parent_class)->realize (widget);
  pl_connect (gtk_native_get_surface (GTK_NATIVE (widget)), "notify::height", distribute_height, widget);
  pl_connect (gtk_native_get_surface (GTK_NATIVE (widget)), "notify::width", fit_switcher, widget);
  fit_switcher (self);
  distribute_height (self);
}

/* The window is closed, so its changes have been saved or discarded. */
static void
pl_window_unrealize (GtkWidget *widget)
{
  g_clear_object (&PL_WINDOW (widget)->autosave);
  GTK_WIDGET_CLASS (pl_window_parent_class)->unrealize (widget);
}

static void
pl_window_dispose (GObject *object)
{
  g_clear_pointer (&PL_WINDOW (object)->sound_action, pl_sound_action_free);
  G_OBJECT_CLASS (pl_window_parent_class)->dispose (object);
}

static void
pl_window_finalize (GObject *object)
{
  PlWindow *self = PL_WINDOW (object);

  g_clear_object (&self->autosave);
  pl_file_actions_free (self->file_actions);
  g_object_unref (self->exporter);
  g_object_unref (self->workspace);
  g_object_unref (self->session);
  g_object_unref (self->editor);
  G_OBJECT_CLASS (pl_window_parent_class)->finalize (object);
}

static void
pl_window_class_init (PlWindowClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);
  const GType parts[] = { PL_TYPE_SIDEBAR,    PL_TYPE_BANNER,     PL_TYPE_SKETCH_VIEW, PL_TYPE_PLATE_VIEW,
                          PL_TYPE_MODE_STRIP, PL_TYPE_MOTION_BAR, PL_TYPE_STUDY_BAR,   PL_TYPE_BOTTOM_PANEL,
                          PL_TYPE_EXPORT_BAR, PL_TYPE_SWITCHER };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    g_type_ensure (parts[i]);
  G_OBJECT_CLASS (class)->dispose = pl_window_dispose;
  G_OBJECT_CLASS (class)->finalize = pl_window_finalize;
  widget_class->realize = pl_window_realize;
  widget_class->unrealize = pl_window_unrealize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/window.ui");
  gtk_widget_class_bind_template_child (widget_class, PlWindow, examples);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, lessons);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, recents);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, exports);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, header);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, file_name);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, compare_button);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, bottom_panel);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, export_bar);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, lessons_button);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, export_button);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, menu_button);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, switcher);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, spinner);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, views);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, panels);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, sidebar);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, banner);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, sketch_view);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, plate_view);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, strip);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, motion_bar);
  gtk_widget_class_bind_template_child (widget_class, PlWindow, study_bar);
}

static void
connect_parts (PlWindow *self)
{
  /* In the order that their "close-request" handlers must run. */
  self->exporter = pl_exporter_new (GTK_WINDOW (self), self->workspace, self->export_bar);
  self->file_actions = pl_file_actions_new (GTK_WINDOW (self), self->editor);
  self->autosave = pl_autosave_new (self->editor);
  self->sound_action = pl_sound_action_new (GTK_WINDOW (self), self->editor);
  pl_plate_actions_add (GTK_WINDOW (self), self->workspace, self->sound_action);
  pl_view_actions_add (GTK_WINDOW (self), self->workspace);
  pl_compare_actions_add (GTK_WINDOW (self), self->editor);
  pl_lesson_actions_add (GTK_WINDOW (self), self->workspace);
  pl_presentation_mode_add (GTK_WINDOW (self));
  pl_export_menu_bind (self->exports, self->workspace);
  pl_file_actions_list_folder (self->lessons, "lessons");
  pl_file_actions_list_folder (self->examples, "examples");
  pl_recents_bind_menu (self->recents);
  pl_preferences_bind_window (GTK_WINDOW (self));
  pl_sidebar_attach (self->sidebar, self->workspace);
  pl_banner_attach (self->banner, self->workspace, GTK_WIDGET (self->plate_view));
  pl_sketch_view_attach (self->sketch_view, self->session);
  pl_plate_view_attach (self->plate_view, self->workspace);
  pl_mode_strip_attach (self->strip, self->workspace);
  pl_motion_bar_attach (self->motion_bar, self->workspace);
  pl_study_bar_attach (self->study_bar, self->workspace);
  pl_bottom_panel_attach (self->bottom_panel, self->workspace);

  pl_connect (self->editor, "changed", on_editor_changed, self);
  pl_connect (pl_get_action (self, "stop-presenting"), "notify::enabled", on_presenting_changed, self);
  pl_connect (self->sidebar, "changed", on_sidebar_changed, self);
  pl_connect (self->editor, "saved", on_saved, self);
  pl_connect (self->bottom_panel, "notify::visible", distribute_height, self);
  pl_connect (self->session, "status-changed", on_status_changed, self);
  pl_connect (self->workspace, "changed", on_workspace_changed, self);
  pl_connect (gtk_widget_get_settings (GTK_WIDGET (self)), "notify::gtk-enable-animations",
              on_animations_changed, self);
  on_animations_changed (self);
  on_editor_changed (self);
  on_workspace_changed (self);
}

static void
pl_window_init (PlWindow *self)
{
  static const GActionEntry actions[] = {
    { .name = "page", .activate = on_page, .parameter_type = "s", .state = "'modes'" },
  };
  g_autoptr (GFile) file = g_file_new_for_uri (FIRST_PLATE);
  g_autoptr (PlPlate) plate = pl_plate_load (file, NULL);

  self->editor = pl_editor_new (plate);
  self->session = pl_session_new (self->editor);
  self->workspace = pl_workspace_new (self->session);
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  gtk_widget_init_template (GTK_WIDGET (self));
  connect_parts (self);
  gtk_window_set_focus (GTK_WINDOW (self), GTK_WIDGET (self->plate_view));
}

GtkWindow *
pl_window_new (GtkApplication *application, GFile *file)
{
  PlWindow *self = g_object_new (PL_TYPE_WINDOW, "application", application, NULL);

  pl_frame_profiler_attach (GTK_WIDGET (self), pl_workspace_get_solvers (self->workspace));
  if (file != NULL)
    pl_file_actions_open (self->file_actions, file);
  return GTK_WINDOW (self);
}

PlWindow *
pl_window_restore (PlWindow *self, PlDraftStore *store, const PlDraft *draft)
{
  GFile *file = pl_editor_get_file (self->editor);

  if (pl_editor_is_modified (self->editor)
      || (file != NULL && (draft->file == NULL || !g_file_equal (file, draft->file))))
    self = PL_WINDOW (pl_window_new (gtk_window_get_application (GTK_WINDOW (self)), NULL));
  pl_autosave_restore (self->autosave, store, draft);
  gtk_window_present (GTK_WINDOW (self));
  return self;
}
