#include "ports/edge-conditions.h"

#include "help/equation.h"
#include "model/edge-ports.h"
#include "text/control-captions.h"
#include "widgets/common.h"

#include <glib/gi18n.h>
#include <string.h>

static const struct
{
  const char *effort, *flow, *displacement;
} symbols[PL_N_EDGE_PORTS] = {
  { "q_n", "\\dot{w}", "w" },
  { "M_{nn}", "\\dot{\\theta}_n", "\\theta_n" },
  { "M_{ns}", "\\dot{\\theta}_s", "\\theta_s" },
};

static char *
write_condition (int port, PlPortCondition condition)
{
  gboolean is_held = (condition & PL_PORT_HELD) != 0;
  GString *tex = g_string_new (is_held ? symbols[port].flow : symbols[port].effort);

  g_string_append (tex, (condition & PL_PORT_DRIVEN) != 0 ? " = u"
                        : is_held || condition == 0       ? " = 0"
                                                          : " =");
  if (!is_held && (condition & PL_PORT_SPRUNG) != 0)
    g_string_append_printf (tex, " - k %s", symbols[port].displacement);
  if (!is_held && (condition & PL_PORT_DAMPED) != 0)
    g_string_append_printf (tex, " - c %s", symbols[port].flow);
  return g_string_free (tex, FALSE);
}

static void
attach_equation (GtkGrid *grid, const char *tex, int column, int row)
{
  GtkWidget *equation = pl_equation_new (tex, NULL);

  g_object_set (equation, "halign", GTK_ALIGN_START, "margin-bottom", 8, NULL);
  gtk_grid_attach (grid, equation, column, row, 1, 1);
}

static gboolean
are_alike (const PlPlate *plate, const PlEdgePorts *a, const PlEdgePorts *b)
{
  return pl_plate_get_support (plate, a->support) == pl_plate_get_support (plate, b->support)
         && memcmp (a->conditions, b->conditions, a->count * sizeof *a->conditions) == 0;
}

/* Removes the first of the list and all that are like it, and returns their names. */
static char *
take_group (const PlPlate *plate, GArray *list)
{
  PlEdgePorts first = g_array_index (list, PlEdgePorts, 0);
  GString *text = g_string_new (_ (pl_support_keyword (pl_plate_get_support (plate, first.support))->label));
  const char *separator = " · ";

  for (guint k = 0; k < list->len;)
    if (are_alike (plate, &first, &g_array_index (list, PlEdgePorts, k)))
      {
        g_autofree char *name = pl_plate_describe_tag (plate, g_array_index (list, PlEdgePorts, k).support);

        g_string_append (g_string_append (text, separator), name);
        separator = ", ";
        g_array_remove_index (list, k);
      }
    else
      k++;
  return g_string_free (text, FALSE);
}

GtkWidget *
pl_edge_conditions_new (const PlPlate *plate)
{
  g_autoptr (GArray) list = pl_plate_list_edge_ports (plate);
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 14, "row-spacing", 2, NULL);
  int n_ports = g_array_index (list, PlEdgePorts, 0).count;

  for (int k = 0; k < MIN (n_ports, PL_N_EDGE_PORTS); k++)
    {
      g_autofree char *pair = g_strdup_printf ("(%s, %s)", symbols[k].effort, symbols[k].flow);

      gtk_grid_attach (grid, pl_new_caption (pl_caption_edge_port (k)), k, 0, 1, 1);
      attach_equation (grid, pair, k, 1);
    }
  for (int row = 2; list->len > 0; row += 2)
    {
      PlEdgePorts ports = g_array_index (list, PlEdgePorts, 0);
      g_autofree char *names = take_group (plate, list);
      GtkWidget *label = pl_new_caption (names);

      g_object_set (label, "wrap", TRUE, "max-width-chars", 1, NULL);
      gtk_grid_attach (grid, label, 0, row, n_ports, 1);
      for (int k = 0; k < MIN (n_ports, PL_N_EDGE_PORTS); k++)
        {
          g_autofree char *condition = write_condition (k, ports.conditions[k]);

          attach_equation (grid, condition, k, row + 1);
        }
    }
  return GTK_WIDGET (grid);
}
