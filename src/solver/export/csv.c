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
  g_string_append_c (text, '\n');

  for (int row = 0; row < history->n_rows; row++)
    {
      append_numbers (text, pl_history_get_row (history, row), history->n_columns);
      g_string_append_c (text, '\n');
    }
  return g_string_free_to_bytes (text);
}
