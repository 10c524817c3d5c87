#include "panels/banner.h"

#include "state/notice.h"
#include "state/signals.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

static const char *const remedy_labels[] = {
  [PL_REMEDY_MIDPOINT] = N_ ("Use Midpoint"),
  [PL_REMEDY_RUN_ONLY] = N_ ("Keep It to Motion"),
  [PL_REMEDY_SAME_LOADS] = N_ ("Give It the Same Loads"),
};

struct _PlBanner
{
  AdwBin parent;
  GtkLabel *label;
  GtkWidget *button;
  PlWorkspace *workspace;
  gboolean has_lagged; /* this run, so that the notice does not come and go */
};

G_DEFINE_FINAL_TYPE (PlBanner, pl_banner, ADW_TYPE_BIN)

static void
refresh (PlBanner *self)
{
  self->has_lagged =
      pl_session_get_history (pl_workspace_get_session (self->workspace)) != NULL
      && (self->has_lagged || pl_playback_is_lagging (pl_workspace_get_playback (self->workspace)));

  g_auto (PlNotice) notice = pl_notice_find (self->workspace, self->has_lagged);
  gboolean has_remedy = notice.remedy != PL_REMEDY_NONE;
  int button_width = 0;

  gtk_widget_set_visible (GTK_WIDGET (self), notice.message != NULL);
  if (notice.message == NULL)
    return;

  g_autofree char *text = notice.is_of_pinned ? g_strdup_printf (_ ("The pinned plate: %s"), notice.message)
                                              : pl_make_sentence (notice.message);

  gtk_widget_set_visible (self->button, has_remedy);
  if (has_remedy
      && g_strcmp0 (gtk_button_get_label (GTK_BUTTON (self->button)), _ (remedy_labels[notice.remedy])) != 0)
    gtk_button_set_label (GTK_BUTTON (self->button), _ (remedy_labels[notice.remedy]));
  gtk_widget_measure (self->button, GTK_ORIENTATION_HORIZONTAL, -1, NULL, &button_width, NULL, NULL);
  g_object_set (self->label, "label", text, "margin-end", has_remedy ? button_width + 12 : 0,
                "height-request", has_remedy ? 34 : -1, NULL);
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
  gtk_widget_class_bind_template_child (widget_class, PlBanner, button);
  gtk_widget_class_bind_template_callback (widget_class, apply_remedy);
}

static void
pl_banner_init (PlBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pl_banner_attach (PlBanner *self, PlWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  pl_connect (pl_workspace_get_session (workspace), "status-changed", refresh, self);
  pl_connect (pl_workspace_get_session (workspace), "run-changed", refresh, self);
  pl_connect (workspace, "changed", refresh, self);
  refresh (self);
}
