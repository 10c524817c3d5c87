#include "files/figure-dialog.h"

#include "files/figure-preview.h"
#include "output/animation.h"
#include "plots/panel.h"
#include "scene/scene-snapshot.h"
#include "state/signals.h"
#include "text/language.h"
#include "widgets/a11y.h"
#include "widgets/common.h"
#include "widgets/form.h"

#include <glib/gi18n.h>

#define DIALOG_WIDTH 1060

static const int aspects[][2] = { { 16, 9 }, { 16, 10 }, { 4, 3 }, { 1, 1 } };

#define N_ASPECTS ((int) G_N_ELEMENTS (aspects))

#define PL_TYPE_FIGURE_DIALOG (pl_figure_dialog_get_type ())
G_DECLARE_FINAL_TYPE (PlFigureDialog, pl_figure_dialog, PL, FIGURE_DIALOG, AdwWindow)

struct _PlFigureDialog
{
  AdwWindow parent;
  PlFigurePreview *preview;
  PlForm *form;
  GtkLabel *status;
  GtkWidget *export_button, *copy_button;
  GtkCheckButton *language;
  PlRow *choice, *format, *background, *aspect, *size;

  PlWorkspace *workspace;
  PlScene *scene;
  PlFigureOptions *options;
  PlFigureFunc callback;
  gpointer data;
  gboolean is_finishing; /* the run, for its snapshots */
};

G_DEFINE_FINAL_TYPE (PlFigureDialog, pl_figure_dialog, ADW_TYPE_WINDOW)

static int *
get_size (PlFigureDialog *self)
{
  return self->options->sizes[self->options->format == PL_FORMAT_GIF];
}

static gboolean
is_ready (PlFigureDialog *self)
{
  return self->options->choice != PL_SHOW_SNAPSHOTS || pl_time_history_is_complete (self->scene->history);
}

static void
show_size (PlFigureDialog *self)
{
  const int *size = get_size (self);
  g_auto (GStrv) labels = g_new0 (char *, N_ASPECTS + 2);
  g_autofree char *text = g_strdup_printf ("%d × %d", size[0], size[1]);
  int selected = N_ASPECTS;

  for (int k = 0; k < N_ASPECTS; k++)
    {
      labels[k] = g_strdup_printf ("%d:%d", aspects[k][0], aspects[k][1]);
      selected = abs (size[0] * aspects[k][1] - size[1] * aspects[k][0]) < aspects[k][0] ? k : selected;
    }
  labels[N_ASPECTS] = selected == N_ASPECTS ? g_strdup (_ ("Custom")) : NULL;
  pl_row_show_choices (self->aspect, (const char *const *) labels, selected);
  pl_row_show_text (self->size, text);
}

static void
show_choices (PlFigureDialog *self)
{
  gboolean is_strip = pl_panel_is_strip (self->scene);
  const char *choices[] = { is_strip ? _ ("Plate and modes") : _ ("Plate and plots"),
                            _ ("Plate alone"),
                            _ ("Plate alone, no text"),
                            is_strip ? _ ("Nodal figure") : _ ("Plots alone"),
                            _ ("Four snapshots"),
                            NULL };
  const char *formats[] = { "PNG", "SVG", "PDF", _ ("GIF animation"), NULL };
  const char *backgrounds[PL_BACKGROUND_TRANSPARENT_DARK + 2] = { NULL };

  choices[pl_figure_count_choices (self->scene)] = NULL;
  formats[pl_figure_count_formats (self->scene, self->options->choice)] = NULL;
  for (int k = 0; pl_background_keyword (k) != NULL; k++)
    backgrounds[k] = _ (pl_background_keyword (k)->label);
  pl_row_show_choices (self->choice, choices, (int) self->options->choice);
  pl_row_show_choices (self->format, formats, (int) self->options->format);
  pl_row_show_choices (self->background, backgrounds, (int) self->options->background);
}

static const char *
describe_status (PlFigureDialog *self)
{
  if (!is_ready (self))
    return self->is_finishing ? _ ("Finishing the run…")
                              : _ ("The run did not reach its end, so it has no snapshots");
  if (self->options->format != PL_FORMAT_GIF)
    return NULL;
  return self->scene->kind == PL_SCENE_RUN ? _ ("The animation shows the whole run, from its start")
                                           : _ ("The animation repeats the swing");
}

static void
refresh (PlFigureDialog *self)
{
  pl_figure_options_fit (self->options, self->scene);
  self->scene->translated = gtk_check_button_get_active (self->language);

  PlFigure figure = pl_figure_options_apply (self->options, self->scene);

  show_choices (self);
  show_size (self);
  pl_show_text (self->status, describe_status (self));
  gtk_widget_set_sensitive (self->export_button, is_ready (self));
  gtk_widget_set_sensitive (self->copy_button, is_ready (self) && figure.format != PL_FORMAT_GIF);
  pl_figure_preview_show (self->preview, is_ready (self) ? self->scene : NULL, figure);
}

static void
on_workspace_changed (PlFigureDialog *self)
{
  PlScene scene;

  if (!self->is_finishing || pl_playback_is_fast_forwarding (pl_workspace_get_playback (self->workspace)))
    return;
  self->is_finishing = FALSE;
  if (pl_workspace_get_scene (self->workspace, &scene) && scene.kind == PL_SCENE_RUN)
    {
      pl_scene_snapshot_free (self->scene);
      self->scene = pl_scene_snapshot_new (&scene);
    }
  refresh (self);
}

static void
finish_run (PlFigureDialog *self)
{
  if (is_ready (self) || self->is_finishing)
    return;
  pl_playback_fast_forward (pl_workspace_get_playback (self->workspace));
  self->is_finishing = TRUE;
  on_workspace_changed (self);
}

static void
on_selected (PlFigureDialog *self)
{
  self->options->choice = pl_row_get_selected (self->choice);
  self->options->format = pl_row_get_selected (self->format);
  self->options->background = pl_row_get_selected (self->background);
  finish_run (self);
  refresh (self);
}

static int
get_max_side (PlFigureDialog *self)
{
  return self->options->format == PL_FORMAT_GIF ? PL_ANIMATION_MAX_SIDE : PL_FIGURE_MAX_SIDE;
}

/* The height stays, as far as the limit on the width allows. */
static void
on_aspect_selected (PlFigureDialog *self)
{
  const int *aspect = aspects[MIN (pl_row_get_selected (self->aspect), N_ASPECTS - 1)];
  int *size = get_size (self);

  size[1] = MIN (size[1], get_max_side (self) * aspect[1] / aspect[0]);
  size[0] = size[1] * aspect[0] / aspect[1];
  refresh (self);
}

static void
on_size_entered (PlFigureDialog *self)
{
  g_autofree char *typed = pl_row_get_text (self->size);
  g_autofree char *too_large =
      g_strdup_printf (_ ("an animation may have at most %d pixels a side"), PL_ANIMATION_MAX_SIDE);
  g_autoptr (GError) error = NULL;
  int width, height;

  if (!pl_figure_parse_size (typed, &width, &height, &error) || MAX (width, height) > get_max_side (self))
    {
      pl_row_show_error (self->size, error != NULL ? error->message : too_large);
      return;
    }
  get_size (self)[0] = width;
  get_size (self)[1] = height;
  refresh (self);
}

static void
on_accepted (PlFigureDialog *self, GtkWidget *button)
{
  pl_commit_focused_entry (GTK_WINDOW (self));
  if (pl_row_has_error (self->size) || !is_ready (self))
    return;

  PlScene *scene = pl_scene_snapshot_new (self->scene);
  PlFigure figure = pl_figure_options_apply (self->options, scene);
  PlFigureFunc callback = self->callback;
  gpointer data = self->data;
  gboolean to_clipboard = button == self->copy_button;

  gtk_window_destroy (GTK_WINDOW (self));
  callback (data, scene, figure, to_clipboard);
}

static void
pl_figure_dialog_finalize (GObject *object)
{
  PlFigureDialog *self = PL_FIGURE_DIALOG (object);

  pl_scene_snapshot_free (self->scene);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (pl_figure_dialog_parent_class)->finalize (object);
}

static void
pl_figure_dialog_class_init (PlFigureDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_figure_dialog_finalize;
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  g_type_ensure (PL_TYPE_FORM);
  g_type_ensure (PL_TYPE_FIGURE_PREVIEW);
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/figure-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, PlFigureDialog, preview);
  gtk_widget_class_bind_template_child (widget_class, PlFigureDialog, form);
  gtk_widget_class_bind_template_child (widget_class, PlFigureDialog, status);
  gtk_widget_class_bind_template_child (widget_class, PlFigureDialog, export_button);
  gtk_widget_class_bind_template_child (widget_class, PlFigureDialog, copy_button);
  gtk_widget_class_bind_template_child (widget_class, PlFigureDialog, language);
  gtk_widget_class_bind_template_callback (widget_class, on_accepted);
}

static PlRow *
add_row (PlFigureDialog *self, const char *label, gboolean is_choice, void (*handler) (PlFigureDialog *self))
{
  PlRow *row = pl_form_add_row (self->form, label, is_choice);

  pl_connect (row, "entered", handler, self);
  return row;
}

static void
pl_figure_dialog_init (PlFigureDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  pl_a11y_name_buttons (GTK_WIDGET (self));
  self->choice = add_row (self, _ ("Content"), TRUE, on_selected);
  self->background = add_row (self, _ ("Background"), TRUE, on_selected);
  self->format = add_row (self, _ ("File type"), TRUE, on_selected);
  self->aspect = add_row (self, _ ("Proportions"), TRUE, on_aspect_selected);
  self->size = add_row (self, _ ("Pixels"), FALSE, on_size_entered);
  gtk_widget_set_visible (GTK_WIDGET (self->language), !pl_language_is_untranslated ());
}

static void
on_language_toggled (PlFigureDialog *self)
{
  g_action_group_change_action_state (G_ACTION_GROUP (gtk_window_get_transient_for (GTK_WINDOW (self))),
                                      "translate-pictures",
                                      g_variant_new_boolean (gtk_check_button_get_active (self->language)));
  refresh (self);
}

void
pl_figure_dialog_show (GtkWindow *window, PlWorkspace *workspace, PlScene *scene, PlFigureOptions *options,
                       PlFigureFunc callback, gpointer data)
{
  PlFigureDialog *self = g_object_new (PL_TYPE_FIGURE_DIALOG, "transient-for", window, NULL);

  self->workspace = g_object_ref (workspace);
  self->scene = scene;
  self->options = options;
  self->callback = callback;
  self->data = data;
  gtk_check_button_set_active (self->language, scene->translated);
  pl_connect (self->language, "toggled", on_language_toggled, self);
  pl_connect (workspace, "changed", on_workspace_changed, self);
  pl_figure_options_fit (options, scene);
  finish_run (self);
  refresh (self);
  gtk_window_set_default_size (GTK_WINDOW (self),
                               MIN (gtk_widget_get_width (GTK_WIDGET (window)), DIALOG_WIDTH), -1);
  gtk_window_set_focus (GTK_WINDOW (self), self->export_button);
  gtk_window_present (GTK_WINDOW (self));
}
