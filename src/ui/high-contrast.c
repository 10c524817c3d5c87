#include "high-contrast.h"

#include "widgets/common.h"

#include <adwaita.h>

static void
on_contrast_changed (GtkCssProvider *provider, G_GNUC_UNUSED GParamSpec *property, AdwStyleManager *style)
{
  if (adw_style_manager_get_high_contrast (style))
    gtk_css_provider_load_from_resource (provider, PL_RESOURCES "/high-contrast.css");
  else
    gtk_css_provider_load_from_data (provider, "", 0);
}

void
pl_high_contrast_init (GdkDisplay *display)
{
  AdwStyleManager *style = adw_style_manager_get_default ();
  g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();

  /* Above style.css. */
  gtk_style_context_add_provider_for_display (display, GTK_STYLE_PROVIDER (provider),
                                              GTK_STYLE_PROVIDER_PRIORITY_APPLICATION + 1);
  g_signal_connect_object (style, "notify::high-contrast", G_CALLBACK (on_contrast_changed), provider,
                           G_CONNECT_SWAPPED);
  on_contrast_changed (provider, NULL, style);
}
