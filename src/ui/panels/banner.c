#include "panels/banner.h"

#include "state/notice.h"
#include "state/signals.h"
#include "widgets/a11y.h"
#include "widgets/common.h"
#include "widgets/messages.h"
#include "widgets/popovers.h"

#include <glib/gi18n.h>

static const char *const remedy_labels[] = {
  [PL_REMEDY_MIDPOINT] = N_ ("Use Midpoint"),
  [PL_REMEDY_RUN_ONLY] = N_ ("Keep It to Motion"),
  [PL_REMEDY_SAME_LOADS] = N_ ("Give It the Same Loads"),
};

struct _PlBanner
{
  AdwBin parent;
  GtkLabel *label, *others;
  GtkWidget *buttons;
  GtkButton *remedy_button;
  GtkMenuButton *more_button;
  PlWorkspace *workspace;
  gboolean has_lagged; /* this run, so that the notice does not come and go */
};

G_DEFINE_FINAL_TYPE (PlBanner, pl_banner, ADW_TYPE_BIN)

static void
show_remedy (PlBanner *self, PlRemedy remedy)
{
  gtk_widget_set_visible (GTK_WIDGET (self->remedy_button), remedy != PL_REMEDY_NONE);
  if (remedy != PL_REMEDY_NONE
      && g_strcmp0 (gtk_button_get_label (self->remedy_button), _ (remedy_labels[remedy])) != 0)
    gtk_button_set_label (self->remedy_button, _ (remedy_labels[remedy]));
}

static void
list_others (PlBanner *self, const GPtrArray *others)
{
  g_autofree char *text = pl_join_sentences (others, others->len);

  gtk_label_set_label (self->others, text);
}

static void
on_more_opening (G_GNUC_UNUSED GtkMenuButton *button, gpointer data)
{
  PlBanner *self = data;
  g_auto (PlNotice) notice = pl_notice_find (self->workspace, self->has_lagged);

  list_others (self, notice.others);
}

/* This runs at every frame of a run, so the list is only written while it is open. */
static void
show_others (PlBanner *self, const GPtrArray *others)
{
  g_autofree char *count = g_strdup_printf (ngettext ("%u More", "%u More", others->len), others->len);

  if (others->len == 0)
    gtk_menu_button_popdown (self->more_button);
  gtk_widget_set_visible (GTK_WIDGET (self->more_button), others->len > 0);
  if (gtk_widget_get_mapped (GTK_WIDGET (self->others)))
    list_others (self, others);
  if (g_strcmp0 (gtk_menu_button_get_label (self->more_button), count) == 0)
    return;
  gtk_menu_button_set_label (self->more_button, count);
  pl_a11y_set_name (self->more_button, count);
}

static void
refresh (PlBanner *self)
{
  self->has_lagged =
      pl_session_get_history (pl_workspace_get_session (self->workspace)) != NULL
      && (self->has_lagged || pl_playback_is_lagging (pl_workspace_get_playback (self->workspace)));

  g_auto (PlNotice) notice = pl_notice_find (self->workspace, self->has_lagged);
  gboolean has_buttons = notice.remedy != PL_REMEDY_NONE || notice.others->len > 0;
  int buttons_width = 0;

  show_others (self, notice.others);
  gtk_widget_set_visible (GTK_WIDGET (self), notice.message != NULL);
  if (notice.message == NULL)
    return;

  g_autofree char *text = pl_make_sentence (notice.message);

  show_remedy (self, notice.remedy);
  gtk_widget_measure (self->buttons, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &buttons_width, NULL, NULL);
  g_object_set (self->label, "label", text, "margin-end", has_buttons ? buttons_width + 12 : 0,
                "height-request", has_buttons ? 34 : -1, NULL);
  gtk_widget_set_css_classes (GTK_WIDGET (self),
                              (const char *[]){ "notice", notice.is_error ? "problem" : "caution", NULL });
}

static void
apply_remedy (PlBanner *self)
{
  g_auto (PlNotice) notice = pl_notice_find (self->workspace, self->has_lagged);
  g_autoptr (GError) error = NULL;

  if (notice.remedy != PL_REMEDY_NONE
      && !pl_notice_apply_remedy (&notice, pl_workspace_get_editor (self->workspace), &error))
    pl_show_error_toast (GTK_WIDGET (self), error->message);
}

static void
pl_banner_finalize (GObject *object)
{
  PlBanner *self = PL_BANNER (object);

  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (pl_banner_parent_class)->finalize (object);
}

static void
pl_banner_class_init (PlBannerClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_banner_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/banner.ui");
  gtk_widget_class_bind_template_child (widget_class, PlBanner, label);
  gtk_widget_class_bind_template_child (widget_class, PlBanner, others);
  gtk_widget_class_bind_template_child (widget_class, PlBanner, buttons);
  gtk_widget_class_bind_template_child (widget_class, PlBanner, remedy_button);
  gtk_widget_class_bind_template_child (widget_class, PlBanner, more_button);
  gtk_widget_class_bind_template_callback (widget_class, apply_remedy);
}

static void
pl_banner_init (PlBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pl_banner_attach (PlBanner *self, PlWorkspace *workspace, GtkWidget *focus_widget)
{
  self->workspace = g_object_ref (workspace);
  pl_menu_button_set_up (self->more_button, focus_widget);
  gtk_menu_button_set_create_popup_func (self->more_button, on_more_opening, self, NULL);
  pl_connect (pl_workspace_get_session (workspace), "status-changed", refresh, self);
  pl_connect (pl_workspace_get_session (workspace), "run-changed", refresh, self);
  pl_connect (workspace, "changed", refresh, self);
  refresh (self);
}
