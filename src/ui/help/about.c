#include "help/about.h"

#include "config.h"
#include "widgets/a11y.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define PAPER                                                                                                \
  "A. Brugnoli, D. Alazard, V. Pommier-Budinger, D. Matignon: <i>Port-Hamiltonian formulation and "          \
  "symplectic discretization of plate models. Part I: Mindlin model for thick plates</i>. Applied "          \
  "Mathematical Modelling 75 (2019), 940–960."
#define PAPER_ADDRESS "https://doi.org/10.1016/j.apm.2019.04.035"

void
pl_about_show (GtkWindow *parent)
{
  g_autofree char *details =
      g_strjoin ("\n\n",
                 _ ("The vibration of thick (Mindlin) plates, by the port-Hamiltonian finite element method "
                    "of this paper:"),
                 PAPER, _ ("The French, German and Spanish texts are machine-translated."), NULL);
  AdwAboutWindow *about = g_object_new (
      ADW_TYPE_ABOUT_WINDOW, "transient-for", parent, "application-name", g_get_application_name (),
      "application-icon", PL_APPLICATION_ID, "developer-name", _ ("Method: Brugnoli et al., 2019"), "version",
      PL_VERSION, "license-type", GTK_LICENSE_GPL_3_0, "comments", details, NULL);

  adw_about_window_add_link (about, _ ("The _Paper"), PAPER_ADDRESS);
  adw_about_window_add_acknowledgement_section (
      about, _ ("Numerical libraries"), (const char *[]){ "ARPACK-NG", "SuiteSparse", "OpenBLAS", NULL });
  pl_a11y_name_buttons (GTK_WIDGET (about));
  pl_a11y_name_lists (GTK_WIDGET (about), _ ("Contents"));
  gtk_window_present (GTK_WINDOW (about));
}
