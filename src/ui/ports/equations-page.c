#include "ports/equations-page.h"

#include "help/equation.h"
#include "model/devices.h"
#include "ports/edge-conditions.h"
#include "state/signals.h"
#include "text/captions.h"
#include "widgets/a11y.h"
#include "widgets/common.h"

#include <glib/gi18n.h>

#define N_TERMS 4
#define N_MOMENTUM_EQUATIONS 3

typedef struct
{
  const char *sign, *tex; /* the sign stands before the term */
  PlFieldKind field;
} Term;

/* The left side comes first, without its inertia. */
static const Term equations[][N_TERMS] = {
  { { NULL, "\\ddot{w}", PL_FIELD_VELOCITY },
    { "=", "\\partial_x q_x", PL_FIELD_Q_X },
    { "+", "\\partial_y q_y", PL_FIELD_Q_Y } },
  { { NULL, "\\ddot{\\theta}_x", PL_FIELD_THETA_X_RATE },
    { "=", "\\partial_x M_{xx}", PL_FIELD_M_XX },
    { "+", "\\partial_y M_{xy}", PL_FIELD_M_XY },
    { "+", "q_x", PL_FIELD_Q_X } },
  { { NULL, "\\ddot{\\theta}_y", PL_FIELD_THETA_Y_RATE },
    { "=", "\\partial_x M_{xy}", PL_FIELD_M_XY },
    { "+", "\\partial_y M_{yy}", PL_FIELD_M_YY },
    { "+", "q_y", PL_FIELD_Q_Y } },
  { { NULL, "\\dot{\\kappa}_{xx}", PL_FIELD_KAPPA_XX },
    { "=", "\\partial_x \\dot{\\theta}_x", PL_FIELD_THETA_X_RATE } },
  { { NULL, "\\dot{\\kappa}_{yy}", PL_FIELD_KAPPA_YY },
    { "=", "\\partial_y \\dot{\\theta}_y", PL_FIELD_THETA_Y_RATE } },
  { { NULL, "2 \\dot{\\kappa}_{xy}", PL_FIELD_KAPPA_XY },
    { "=", "\\partial_y \\dot{\\theta}_x", PL_FIELD_THETA_X_RATE },
    { "+", "\\partial_x \\dot{\\theta}_y", PL_FIELD_THETA_Y_RATE } },
  { { NULL, "\\dot{\\gamma}_x", PL_FIELD_GAMMA_X },
    { "=", "\\partial_x \\dot{w}", PL_FIELD_VELOCITY },
    { "-", "\\dot{\\theta}_x", PL_FIELD_THETA_X_RATE } },
  { { NULL, "\\dot{\\gamma}_y", PL_FIELD_GAMMA_Y },
    { "=", "\\partial_y \\dot{w}", PL_FIELD_VELOCITY },
    { "-", "\\dot{\\theta}_y", PL_FIELD_THETA_Y_RATE } },
};

struct _PlEquationsPage
{
  AdwBin parent;
  GtkViewport *viewport;
  PlWorkspace *workspace;
  PlPlate *plate; /* that is shown */
};

G_DEFINE_FINAL_TYPE (PlEquationsPage, pl_equations_page, ADW_TYPE_BIN)

static int
get_field (gpointer button)
{
  return GPOINTER_TO_INT (g_object_get_data (button, "field"));
}

static void
end_preview (PlEquationsPage *self)
{
  pl_view_state_preview_field (pl_workspace_get_view_state (self->workspace), PL_NO_PREVIEW);
}

static void
on_term_state_changed (PlEquationsPage *self, GtkStateFlags before, GtkWidget *button)
{
  GtkStateFlags pointed = GTK_STATE_FLAG_PRELIGHT | GTK_STATE_FLAG_FOCUSED,
                now = gtk_widget_get_state_flags (button) & pointed;

  if ((now & ~before) != 0)
    pl_view_state_preview_field (pl_workspace_get_view_state (self->workspace), get_field (button));
  else if (now == 0 && (before & pointed) != 0)
    end_preview (self);
}

static void
on_term_clicked (PlEquationsPage *self, GtkWidget *button)
{
  pl_view_state_set_field (pl_workspace_get_view_state (self->workspace), get_field (button));
}

static GtkWidget *
new_term (PlEquationsPage *self, const char *factor, const Term *term)
{
  g_autofree char *tex = g_strconcat (factor, term->tex, NULL);
  g_autofree char *name = pl_caption_field (term->field);
  GtkWidget *button =
      g_object_new (GTK_TYPE_BUTTON, "child", pl_equation_new (tex, NULL), "tooltip-text", name,
                    "focus-on-click", FALSE, "css-classes", (const char *[]){ "flat", "term", NULL }, NULL);

  pl_a11y_set_name (button, name);
  g_object_set_data (G_OBJECT (button), "field", GINT_TO_POINTER (term->field));
  pl_connect (button, "state-flags-changed", on_term_state_changed, self);
  pl_connect (button, "clicked", on_term_clicked, self);
  return button;
}

/* A beam varies along x alone. */
static gboolean
is_of_beam (const Term *term)
{
  return term->field != PL_FIELD_Q_Y && term->field != PL_FIELD_M_XY && term->field != PL_FIELD_THETA_Y_RATE
         && term->field != PL_FIELD_KAPPA_YY && term->field != PL_FIELD_KAPPA_XY
         && term->field != PL_FIELD_GAMMA_Y;
}

/* A sandwich has the moments of inertia of its layers. */
static const char *
write_inertia (const PlPlate *plate, int equation)
{
  if (equation >= N_MOMENTUM_EQUATIONS)
    return "";
  if (plate->core_thickness > 0)
    return equation == 0 ? "I_0 \\, " : "I_2 \\, ";
  return equation == 0 ? "\\rho h \\, " : "\\frac{\\rho h^3}{12} \\, ";
}

static gboolean
has_face_force (const PlPlate *plate)
{
  gboolean has = pl_plate_count_devices (plate) > 0;

  for (int k = 0; k < plate->n_loads; k++)
    has |= pl_load_kind_get (plate->loads[k].type)->place != PL_ON_EDGE;
  return has;
}

static GtkWidget *
new_equations (PlEquationsPage *self, int first, int end)
{
  gboolean is_beam = pl_plate_is_beam (self->plate);
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "row-spacing", 4, NULL);

  for (int row = first; row < end; row++)
    {
      const Term *terms = equations[row];

      if (is_beam && !is_of_beam (terms))
        continue;

      GtkWidget *left = new_term (self, write_inertia (self->plate, row), terms);
      GtkBox *right = g_object_new (GTK_TYPE_BOX, NULL);

      gtk_widget_set_halign (left, GTK_ALIGN_END);
      gtk_grid_attach (grid, left, 0, row, 1, 1);
      gtk_grid_attach (grid, GTK_WIDGET (right), 1, row, 1, 1);
      for (int k = 1; k < N_TERMS && terms[k].tex != NULL; k++)
        if (!is_beam || is_of_beam (&terms[k]))
          {
            gtk_box_append (right, pl_equation_new (terms[k].sign, NULL));
            gtk_box_append (right, new_term (self, "", &terms[k]));
          }
      if (row == 0 && has_face_force (self->plate))
        gtk_box_append (right, pl_equation_new ("+ \\, p", NULL));
    }
  return GTK_WIDGET (grid);
}

static GtkWidget *
new_discrete_system (const PlPlate *plate)
{
  gboolean has_losses = pl_plate_is_damped (plate) || pl_plate_count_devices (plate) > 0;
  g_autofree char *tex = g_strconcat (
      "\\mathbf{M} \\, \\dot{\\mathbf{e}} = ", has_losses ? "(\\mathbf{J} - \\mathbf{R})" : "\\mathbf{J}",
      " \\, \\mathbf{e}",
      plate->n_loads > 0
          ? " + \\mathbf{B} \\, \\mathbf{u}, \\quad \\mathbf{y} = \\mathbf{B}^\\top \\mathbf{e}"
          : "",
      NULL);
  GtkWidget *equation = pl_equation_new (tex, NULL);

  gtk_widget_set_halign (equation, GTK_ALIGN_START);
  return equation;
}

static GtkBox *
add_column (GtkFlowBox *columns)
{
  GtkBox *column = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);

  gtk_flow_box_append (columns,
                       g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", column, "focusable", FALSE, NULL));
  return column;
}

static void
add_part (GtkBox *column, const char *heading, GtkWidget *content)
{
  gtk_box_append (column, g_object_new (GTK_TYPE_LABEL, "label", heading, "xalign", 0.0, "margin-top", 6,
                                        "css-classes", (const char *[]){ "heading", NULL }, NULL));
  gtk_box_append (column, content);
}

static void
refresh (PlEquationsPage *self)
{
  const PlPlate *plate = pl_editor_get_plate (pl_workspace_get_editor (self->workspace));

  if (plate == self->plate || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  g_clear_pointer (&self->plate, pl_plate_unref);
  self->plate = pl_plate_ref (plate);
  end_preview (self);

  GtkFlowBox *columns =
      g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "max-children-per-line", 3,
                    "column-spacing", 16, "margin-start", 9, "valign", GTK_ALIGN_START, NULL);
  GtkBox *first = add_column (columns);

  add_part (first, _ ("Momentum"), new_equations (self, 0, N_MOMENTUM_EQUATIONS));
  add_part (first, _ ("On the mesh"), new_discrete_system (plate));
  add_part (add_column (columns), _ ("Strain"),
            new_equations (self, N_MOMENTUM_EQUATIONS, G_N_ELEMENTS (equations)));
  add_part (add_column (columns), _ ("Edges: effort and flow"), pl_edge_conditions_new (plate));
  gtk_viewport_set_child (self->viewport, GTK_WIDGET (columns));
}

static void
pl_equations_page_finalize (GObject *object)
{
  PlEquationsPage *self = PL_EQUATIONS_PAGE (object);

  g_clear_pointer (&self->plate, pl_plate_unref);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (pl_equations_page_parent_class)->finalize (object);
}

static void
pl_equations_page_class_init (PlEquationsPageClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_equations_page_finalize;
}

static void
pl_equations_page_init (PlEquationsPage *self)
{
  self->viewport = g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, NULL);
  adw_bin_set_child (ADW_BIN (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", self->viewport,
                                                   "focusable", FALSE, "overlay-scrolling", FALSE, NULL));
}

void
pl_equations_page_attach (PlEquationsPage *self, PlWorkspace *workspace)
{
  self->workspace = g_object_ref (workspace);
  pl_connect (self, "map", refresh, self);
  pl_connect (self, "unmap", end_preview, self);
  pl_connect (pl_workspace_get_editor (workspace), "changed", refresh, self);
}
