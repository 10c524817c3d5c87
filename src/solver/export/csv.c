#include "export/csv.h"

static const char *const history_columns[PL_COLUMN_PROBES] = {
  [PL_COLUMN_TIME] = "time_s",
  [PL_COLUMN_HAMILTONIAN] = "hamiltonian_j",
  [PL_COLUMN_TRANSLATION] = "translation_j",
  [PL_COLUMN_ROTATION] = "rotation_j",
  [PL_COLUMN_BENDING] = "bending_j",
  [PL_COLUMN_SHEAR] = "shear_j",
  [PL_COLUMN_POTENTIAL] = "potential_j",
  [PL_COLUMN_SUPPLIED] = "supplied_j",
  [PL_COLUMN_DISSIPATED] = "dissipated_j",
  [PL_COLUMN_BALANCE] = "balance_j",
};

static void
append_numbers (GString *text, const double *numbers, int count)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  for (int i = 0; i < count; i++)
    {
      /* Adding zero turns −0 into 0. */
      g_string_append (text, i > 0 ? "," : "");
      g_string_append (text, g_ascii_formatd (digits, sizeof digits, "%.14g", numbers[i] + 0.0));
    }
}

/* `text` is the header, without its line end. */
static GBytes *
finish_table (GString *text, const double *numbers, int n_rows, int n_columns)
{
  for (int row = 0; row < n_rows; row++)
    {
      g_string_append_c (text, '\n');
      append_numbers (text, PL_COLUMN (numbers, n_columns, row), n_columns);
    }
  return g_string_free_to_bytes (g_string_append_c (text, '\n'));
}

GBytes *
pl_csv_from_modes (const PlModes *modes, int count)
{
  const PlSystem *system = pl_modes_get_system (modes);
  const PlPlate *plate = system->plate;
  double L = plate->outline.length;
  double to_lambda = L * L * sqrt (pl_plate_get_area_density (plate) / pl_plate_get_bending_rigidity (plate));
  GString *text = g_string_new ("mode,frequency_hz,omega_rad_s,omega_hat,lambda,kind\n");

  for (int k = 0; k < count; k++)
    {
      double omega = pl_modes_get_omega (modes, k);
      const double row[] = { k + 1, pl_modes_get_frequency (modes, k), omega,
                             pl_plate_get_omega_hat (plate, omega), omega * to_lambda };

      append_numbers (text, row, G_N_ELEMENTS (row));
      g_string_append (text, k < system->n_rigid ? ",rigid\n" : ",elastic\n");
    }
  return g_string_free_to_bytes (text);
}

GBytes *
pl_csv_from_history (const PlHistory *history)
{
  GString *text = g_string_new (history_columns[0]);

  for (int i = 1; i < PL_COLUMN_PROBES; i++)
    g_string_append_printf (text, ",%s", history_columns[i]);
  for (int i = 0; i < history->n_probes; i++)
    g_string_append_printf (text, ",%s_w_m", pl_history_get_probe (history, i)->name);
  return finish_table (text, pl_history_get_row (history, 0), history->n_rows, history->n_columns);
}

static void
append_quantity (GString *text, const char *owner, const char *name, double value, const char *unit)
{
  g_string_append_printf (text, "%s_%s,", owner, name);
  append_numbers (text, &value, 1);
  g_string_append_printf (text, ",%s\n", unit);
}

/* The deflections, the reactions and the two largest values come first, and then the rest. */
GBytes *
pl_csv_from_statics (const PlStatics *statics)
{
  const PlOutline *outline = &statics->system->plate->outline;
  const PlWord *edges = pl_shape_get (outline->shape)->edges;
  const PlProbe *end = statics->probes + statics->n_probes;
  GString *text = g_string_new ("quantity,value,unit\n");

  for (const PlProbe *probe = statics->probes; probe < end; probe++)
    append_quantity (text, probe->name, "w", pl_statics_evaluate (statics, PL_MEASURE_W, probe->point), "m");
  for (int e = 0; e < pl_outline_count_named_edges (outline); e++)
    append_quantity (text, edges[e].name, "reaction", statics->reactions.forces[e], "N");
  append_quantity (text, "max", "w", fabs (statics->extremes[PL_MEASURE_W].value), "m");
  append_quantity (text, "max", "stress", statics->extremes[PL_MEASURE_STRESS].value, "Pa");

  append_quantity (text, "total", "load", statics->reactions.load, "N");
  for (int e = 0; e < pl_outline_count_named_edges (outline); e++)
    append_quantity (text, edges[e].name, "moment", statics->reactions.moments[e], "N*m");
  for (int k = PL_MEASURE_W + 1; k < PL_N_MEASURES; k++)
    {
      const PlMeasure *measure = pl_measure_get (k);

      if (k != PL_MEASURE_STRESS)
        append_quantity (text, "max", measure->word.name, fabs (statics->extremes[k].value),
                         measure->plain_unit);
      for (const PlProbe *probe = statics->probes; probe < end; probe++)
        append_quantity (text, probe->name, measure->word.name,
                         pl_statics_evaluate (statics, k, probe->point), measure->plain_unit);
    }
  return g_string_free_to_bytes (text);
}

GBytes *
pl_csv_from_bode (const PlBode *bode)
{
  GString *text = g_string_new ("frequency_hz");

  for (int i = 0; i < bode->response->n_probes; i++)
    g_string_append_printf (text, ",%s_amplitude_m,%s_phase_deg", bode->response->probes[i].name,
                            bode->response->probes[i].name);
  return finish_table (text, bode->numbers, bode->n_rows, bode->n_columns);
}
