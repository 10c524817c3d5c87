#include "banner.h"

#include "common.h"
#include "signals.h"

struct _PlBanner
{
  AdwBin parent;
  GtkLabel *label;

  PlSession *session;
};

G_DEFINE_FINAL_TYPE (PlBanner, pl_banner, ADW_TYPE_BIN)

static void
refresh (PlBanner *self)
{
  const GPtrArray *warnings = pl_editor_get_plate (pl_session_get_editor (self->session))->warnings;
  const char *problem = pl_session_get_problem (self->session);
  const char *message = problem != NULL ? problem : warnings->len > 0 ? warnings->pdata[0] : NULL;

  gtk_widget_set_visible (GTK_WIDGET (self), message != NULL);
  if (message == NULL)
    return;

  g_autofree char *text = pl_make_sentence (message);

  gtk_label_set_label (self->label, text);
  gtk_widget_set_css_classes (GTK_WIDGET (self),
                              (const char *[]){ "notice", problem != NULL ? "problem" : "slip", NULL });
}

static void
pl_banner_finalize (GObject *object)
{
  g_clear_object (&PL_BANNER (object)->session);
  G_OBJECT_CLASS (pl_banner_parent_class)->finalize (object);
}

static void
pl_banner_class_init (PlBannerClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = pl_banner_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/banner.ui");
  gtk_widget_class_bind_template_child (widget_class, PlBanner, label);
}

static void
pl_banner_init (PlBanner *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

void
pl_banner_attach (PlBanner *self, PlSession *session)
{
  self->session = g_object_ref (session);
  pl_listen (session, "status-changed", refresh, self);
  refresh (self);
}
