#include "banner.h"

#include "common.h"
#include "signals.h"

#include <glib/gi18n.h>

struct _PlBanner
{
  AdwBin parent;
  GtkLabel *label;

  PlSession *session;
};

G_DEFINE_FINAL_TYPE (PlBanner, pl_banner, ADW_TYPE_BIN)

static const char *
find_warning (PlBanner *self)
{
  const PlPlate *plate = pl_editor_get_plate (pl_session_get_editor (self->session));

  if (pl_session_get_peak (self->session) > plate->thickness)
    return _ ("the deflection exceeds the thickness, which is beyond this linear theory; try a smaller load");
  return plate->warnings->len > 0 ? plate->warnings->pdata[0] : NULL;
}

static void
refresh (PlBanner *self)
{
  const char *problem = pl_session_get_problem (self->session);
  const char *message = problem != NULL ? problem : find_warning (self);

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
  pl_listen (session, "run-changed", refresh, self);
  refresh (self);
}
