#include "ports/matrices-page.h"

#include "model/locale.h"
#include "plots/sparsity-plot.h"
#include "state/background-task.h"
#include "state/signals.h"
#include "study/modal-study.h"
#include "widgets/a11y.h"
#include "widgets/canvas.h"
#include "widgets/common.h"
#include "widgets/messages.h"

#include <glib/gi18n.h>

typedef struct
{
  PlPlate *plate;
  int n_modes;
  gboolean is_reduced;
} Request;

struct _PlMatricesPage
{
  AdwBin parent;
  GtkToggleButton *reduced;
  GtkLabel *summary;
  GtkWidget *export_button;
  GtkDrawingArea *area;

  PlSession *session;
  Request request;
  GCancellable *cancellable;
  PlSparsity *sparsity;
};

G_DEFINE_FINAL_TYPE (PlMatricesPage, pl_matrices_page, ADW_TYPE_BIN)

typedef struct
{
  Request request;
  PlSparsity *sparsity;
} Job;

static void
free_job (gpointer data)
{
  Job *job = data;

  pl_plate_unref (job->request.plate);
  g_free (job->sparsity);
  g_free (job);
}

/* As the export does it, so that the sizes are those of the file. */
static gboolean
find_patterns (gpointer data, GCancellable *cancellable, GError **error)
{
  Job *job = data;
  g_autoptr (PlPlateModes) modes =
      pl_plate_solve_modes (job->request.plate, job->request.n_modes, cancellable, error);

  if (modes != NULL)
    job->sparsity = pl_sparsity_new (modes, job->request.is_reduced ? job->request.n_modes : 0, error);
  return job->sparsity != NULL;
}

static gboolean
can_be_exported (const PlSparsity *sparsity)
{
  return sparsity != NULL && !sparsity->patterns[1].is_dense && !sparsity->patterns[2].is_dense;
}

static char *
summarise (const PlSparsity *sparsity)
{
  return can_be_exported (sparsity)
             ? g_strdup_printf (_ ("%d states, of which %d are velocities"), sparsity->size,
                                sparsity->n_velocities)
             : g_strdup_printf (_ ("%d states. Too dense to export; take the first modes."), sparsity->size);
}

static void
on_patterns_found (gpointer owner, gpointer data, const GError *error)
{
  PlMatricesPage *self = owner;
  Job *job = data;
  g_autofree char *summary = error != NULL ? pl_make_sentence (error->message) : summarise (job->sparsity);
  g_autoptr (GString) description = g_string_new (NULL);

  g_free (self->sparsity);
  self->sparsity = g_steal_pointer (&job->sparsity);
  for (int k = 0; self->sparsity != NULL && k < (int) G_N_ELEMENTS (self->sparsity->patterns); k++)
    {
      g_autofree char *caption = pl_sparsity_describe (self->sparsity, k);

      g_string_append_printf (description, "%s%s", k > 0 ? "\n" : "", caption);
    }
  gtk_label_set_label (self->summary, summary);
  gtk_widget_set_visible (self->export_button, can_be_exported (self->sparsity));
  pl_a11y_set_description (self->area, description->str);
  pl_show_stale (GTK_WIDGET (self->area), FALSE);
  gtk_widget_queue_draw (GTK_WIDGET (self->area));
}

static void
refresh (PlMatricesPage *self)
{
  static const PlBackgroundTask task_type = { find_patterns, on_patterns_found, free_job };
  const PlPlate *plate = pl_editor_get_plate (pl_session_get_editor (self->session));
  gboolean is_reduced = gtk_toggle_button_get_active (self->reduced);
  int n_modes = is_reduced ? pl_session_get_n_modes (self->session) : PL_DEFAULT_MODES;
  g_autofree char *label = g_strdup_printf (_ ("First %d Modes"), pl_session_get_n_modes (self->session));

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  gtk_button_set_label (GTK_BUTTON (self->reduced), label);
  if (plate == self->request.plate && n_modes == self->request.n_modes
      && is_reduced == self->request.is_reduced)
    return;

  Job *job = g_new0 (Job, 1);

  g_clear_pointer (&self->request.plate, pl_plate_unref);
  self->request = (Request){ pl_plate_ref (plate), n_modes, is_reduced };
  job->request = (Request){ pl_plate_ref (plate), n_modes, is_reduced };
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->export_button),
                                  is_reduced ? "win.export-reduced-system" : "win.export-system");
  gtk_label_set_label (self->summary, _ ("Solving…"));
  pl_show_stale (GTK_WIDGET (self->area), TRUE);
  pl_background_task_start (&task_type, &self->cancellable, self, job);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, G_GNUC_UNUSED int width, G_GNUC_UNUSED int height, gpointer data)
{
  const PlMatricesPage *self = data;

  if (self->sparsity != NULL)
    pl_sparsity_plot_draw (cr, self->sparsity, pl_get_palette (), pl_begin_drawing (area, cr));
}

static void
pl_matrices_page_dispose (GObject *object)
{
  pl_background_task_cancel (&PL_MATRICES_PAGE (object)->cancellable);
  G_OBJECT_CLASS (pl_matrices_page_parent_class)->dispose (object);
}

static void
pl_matrices_page_finalize (GObject *object)
{
  PlMatricesPage *self = PL_MATRICES_PAGE (object);

  g_clear_pointer (&self->request.plate, pl_plate_unref);
  g_free (self->sparsity);
  g_clear_object (&self->session);
  G_OBJECT_CLASS (pl_matrices_page_parent_class)->finalize (object);
}

static void
pl_matrices_page_class_init (PlMatricesPageClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = pl_matrices_page_dispose;
  G_OBJECT_CLASS (class)->finalize = pl_matrices_page_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, PL_RESOURCES "/matrices-page.ui");
  gtk_widget_class_bind_template_child (widget_class, PlMatricesPage, reduced);
  gtk_widget_class_bind_template_child (widget_class, PlMatricesPage, summary);
  gtk_widget_class_bind_template_child (widget_class, PlMatricesPage, export_button);
  gtk_widget_class_bind_template_child (widget_class, PlMatricesPage, area);
}

static void
pl_matrices_page_init (PlMatricesPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (self->area, draw, self, NULL);
}

void
pl_matrices_page_attach (PlMatricesPage *self, PlWorkspace *workspace)
{
  self->session = g_object_ref (pl_workspace_get_session (workspace));
  pl_connect (self, "map", refresh, self);
  pl_connect (self->reduced, "toggled", refresh, self);
  pl_connect (self->session, "modes-changed", refresh, self);
  pl_connect (pl_workspace_get_editor (workspace), "changed", refresh, self);
  pl_connect_palette_changed (G_CALLBACK (gtk_widget_queue_draw), self->area);
}
