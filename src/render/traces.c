#include "traces.h"

#include "plot.h"

#include <glib/gi18n.h>

/* Then H alone is not conserved, but its sum with the potential is. */
static gboolean
has_gravity (const PlPlate *plate)
{
  for (int i = 0; i < plate->n_loads; i++)
    if (plate->loads[i].type == PL_LOAD_GRAVITY)
      return TRUE;
  return FALSE;
}

void
pl_traces_draw (cairo_t *cr, const PlHistory *history, const PlPalette *palette, cairo_rectangle_t box,
                double pointer)
{
  g_autofree PlCurve *probes = g_new0 (PlCurve, history->n_probes);
  const PlCurve energies[] = {
    { _ ("Hamiltonian H"), PL_COLUMN_HAMILTONIAN, PL_NO_COLUMN, palette->ink, 2.2 },
    { _ ("Kinetic"), PL_COLUMN_TRANSLATION, PL_COLUMN_ROTATION, palette->series[1], 1.2 },
    { _ ("Strain"), PL_COLUMN_BENDING, PL_COLUMN_SHEAR, palette->series[2], 1.2 },
    { _ ("H + potential"), PL_COLUMN_HAMILTONIAN, PL_COLUMN_POTENTIAL, palette->series[0], 2.2 },
  };
  int n_energies = G_N_ELEMENTS (energies) - !has_gravity (history->plate);

  for (int i = 0; i < history->n_probes; i++)
    probes[i] = (PlCurve){ pl_history_get_probe (history, i)->name, PL_COLUMN_PROBES + i, PL_NO_COLUMN,
                           palette->series[i % PL_N_SERIES], 1.8 };

  box.width = floor (box.width / 2);
  pl_plot_draw (cr, &(PlPlot){ _ ("Deflection w"), "m", history, probes, history->n_probes, palette }, box,
                pointer);
  box.x += box.width;
  pl_plot_draw (cr, &(PlPlot){ _ ("Energy"), "J", history, energies, n_energies, palette }, box, pointer);
}
