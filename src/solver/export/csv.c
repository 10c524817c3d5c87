#include "export/csv.h"

#include "model/devices.h"

#include <string.h>

static const char *const history_columns[PL_HISTORY_PROBES] = {
  [PL_HISTORY_TIME] = "time_s",
  [PL_HISTORY_HAMILTONIAN] = "hamiltonian_j",
  [PL_HISTORY_TRANSLATION] = "translation_j",
  [PL_HISTORY_ROTATION] = "rotation_j",
  [PL_HISTORY_BENDING] = "bending_j",
  [PL_HISTORY_SHEAR] = "shear_j",
  [PL_HISTORY_POTENTIAL] = "potential_j",
  [PL_HISTORY_SUPPLIED] = "supplied_j",
  [PL_HISTORY_DISSIPATED] = "dissipated_j",
  [PL_HISTORY_BALANCE] = "balance_j",
};

static void
append_numbers (GString *text, const double *numbers, int count)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  for (int i = 0; i < count; i++)
    {
      /* Adding zero turns −0 into 0. What has no value is left empty. */
      g_string_append (text, i > 0 ? "," : "");
      if (!isnan (numbers[i]))
        g_string_append (text, g_ascii_formatd (digits, sizeof digits, "%.14g", numbers[i] + 0.0));
    }
}

/* The cell NAME_suffix. A spreadsheet would take = + − or @ for a formula, also after a separator that is not
 * its own, so there an apostrophe goes first. */
static void
append_name (GString *text, const char *name, const char *suffix)
{
  const char *quote = strpbrk (name, ",;\"") != NULL ? "\"" : "";
  gboolean begins = TRUE;

  g_string_append (text, quote);
  for (const char *at = name; *at != '\0'; at++)
    {
      if (begins && strchr ("=+-@", *at) != NULL)
        g_string_append_c (text, '\'');
      if (*at == '"')
        g_string_append_c (text, '"');
      g_string_append_c (text, *at);
      begins = *at == ',' || *at == ';' || (begins && (*at == ' ' || *at == '"'));
    }
  g_string_append_printf (text, "_%s%s", suffix, quote);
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

static void
append_details (GString *text, const PlModeProperties *properties, int index)
{
  const PlModePropertyRow *mode = &properties->rows[index];
  PlModeLabelKind kind = mode->label.kind;
  const int *counts = mode->label.counts;
  const double row[] = {
    mode->multiplicity,
    kind == PL_MODE_LABEL_GRID || kind == PL_MODE_LABEL_BEAM ? (double) counts[0] : NAN,
    kind == PL_MODE_LABEL_GRID ? (double) counts[1] : NAN,
    kind == PL_MODE_LABEL_ROUND ? (double) counts[0] : NAN,
    kind == PL_MODE_LABEL_ROUND ? (double) counts[1] : NAN,
    mode->shear_fraction,
    mode->rotary_fraction,
    mode->thin_omega / (2 * G_PI),
    100 * pl_mode_properties_get_thin_excess (properties, index),
  };

  append_numbers (g_string_append_c (text, ','), row, G_N_ELEMENTS (row));
}

GBytes *
pl_csv_from_mode_properties (const PlModeProperties *properties)
{
  const PlPlate *plate = pl_plate_modes_get_plate (properties->modes);
  gboolean has_errors = (properties->wanted & PL_PROPERTIES_ERRORS) != 0,
           has_details = (properties->wanted & PL_PROPERTIES_DETAILS) != 0;
  GString *text = g_string_new ("mode,frequency_hz,omega_rad_s,omega_hat,lambda,kind");

  g_string_append (text, has_errors ? ",relative_error" : "");
  g_string_append (text, has_details
                             ? ",multiplicity,half_waves_x,half_waves_y,nodal_diameters,nodal_circles,shear_"
                               "share,rotary_share,thin_frequency_hz,thin_excess_percent"
                             : "");
  for (int k = 0; k < properties->count; k++)
    {
      double omega = pl_plate_modes_get_omega (properties->modes, k);
      const double row[] = { k + 1, omega / (2 * G_PI), omega, pl_plate_get_omega_hat (plate, omega),
                             pl_plate_get_lambda (plate, omega) };

      append_numbers (g_string_append_c (text, '\n'), row, G_N_ELEMENTS (row));
      g_string_append (text, k < pl_plate_modes_count_rigid (properties->modes) ? ",rigid" : ",elastic");
      if (has_errors)
        append_numbers (g_string_append_c (text, ','), &properties->rows[k].error, 1);
      if (has_details)
        append_details (text, properties, k);
    }
  return g_string_free_to_bytes (g_string_append_c (text, '\n'));
}

GBytes *
pl_csv_from_pairing (const PlModePairing *pairing)
{
  GString *text = g_string_new ("mode,frequency_hz,pinned_mode,pinned_frequency_hz,change_percent,mac");

  for (int k = 0; k < pairing->count; k++)
    {
      int partner = pairing->partners[k];
      const double row[] = { k + 1,
                             pl_plate_modes_get_frequency (pairing->modes, k),
                             partner != PL_UNPAIRED ? partner + 1.0 : NAN,
                             partner != PL_UNPAIRED ? pl_plate_modes_get_frequency (pairing->pinned, partner)
                                                    : NAN,
                             100 * pl_mode_pairing_get_change (pairing, k),
                             pairing->macs[k] };

      append_numbers (g_string_append_c (text, '\n'), row, G_N_ELEMENTS (row));
    }
  return finish_table (text, NULL, 0, 0);
}

GBytes *
pl_csv_from_sweep (const PlSweep *sweep)
{
  int n_modes = sweep->request.n_modes;
  GString *text = g_string_new (pl_variable_get_column (sweep->request.variable));

  for (int k = 0; k < 2 * n_modes; k++)
    g_string_append_printf (text, ",%s_%d_hz", k < n_modes ? "mode" : "thin",
                            sweep->n_rigid + k % n_modes + 1);
  return finish_table (text, sweep->numbers, sweep->n_rows, sweep->n_columns);
}

GBytes *
pl_csv_from_poles (const GArray *poles, gboolean with_real)
{
  GString *text = g_string_new ("mode,frequency_hz,damping_ratio");

  for (guint k = 0, number = 0; k < poles->len; k++)
    {
      double complex pole = g_array_index (poles, double complex, k);

      if (with_real || cimag (pole) > 0)
        append_numbers (g_string_append_c (text, '\n'),
                        (double[]){ ++number, cabs (pole) / (2 * G_PI), pl_pole_get_damping_ratio (pole) },
                        3);
    }
  return finish_table (text, NULL, 0, 0);
}

static GString *
name_history_columns (const PlTimeHistory *history)
{
  GString *text = g_string_new (history_columns[0]);

  for (int i = 1; i < PL_HISTORY_PROBES; i++)
    g_string_append_printf (text, ",%s", history_columns[i]);
  for (int i = 0; i < history->n_probes; i++)
    append_name (g_string_append_c (text, ','), pl_time_history_get_probe (history, i)->name, "w_m");
  for (int i = 0; i < 3 * pl_plate_count_devices (history->plate); i++)
    append_name (g_string_append_c (text, ','), pl_plate_get_device (history->plate, i / 3)->name,
                 (const char *[]){ "stored_j", "supplied_j", "dissipated_j" }[i % 3]);
  return text;
}

GBytes *
pl_csv_from_history (const PlTimeHistory *history)
{
  return finish_table (name_history_columns (history), pl_time_history_get_row (history, 0), history->n_rows,
                       history->n_columns);
}

GBytes *
pl_csv_from_history_with_errors (const PlTimeHistory *history, const double *errors)
{
  GString *text = name_history_columns (history);
  g_autoptr (GArray) numbers = g_array_new (FALSE, FALSE, sizeof (double));

  for (int i = 0; i < history->n_probes; i++)
    append_name (g_string_append_c (text, ','), pl_time_history_get_probe (history, i)->name, "w_error_m");
  for (int row = 0; row < history->n_rows; row++, errors += history->n_probes)
    {
      g_array_append_vals (numbers, pl_time_history_get_row (history, row), history->n_columns);
      g_array_append_vals (numbers, errors, history->n_probes);
    }
  return finish_table (text, (const double *) numbers->data, history->n_rows,
                       history->n_columns + history->n_probes);
}

GBytes *
pl_csv_from_statics (const PlStaticStudy *statics, const PlStaticStudy *reference)
{
  g_autoptr (GArray) results = pl_static_study_list_results (statics, reference);
  GString *text =
      g_string_new (reference != NULL ? "quantity,value,unit,relative_error\n" : "quantity,value,unit\n");

  for (guint i = 0; i < results->len; i++)
    {
      const PlStaticResult *result = &g_array_index (results, PlStaticResult, i);

      append_name (text, result->owner, result->name);
      append_numbers (g_string_append_c (text, ','), &result->value, 1);
      g_string_append_printf (text, ",%s", result->unit);
      if (reference != NULL)
        append_numbers (g_string_append_c (text, ','), &result->error, 1);
      g_string_append_c (text, '\n');
    }
  return g_string_free_to_bytes (text);
}

GBytes *
pl_csv_from_bode (const PlBode *bode)
{
  GString *text = g_string_new ("frequency_hz");
  int n_stresses = PL_N_RESPONSE_STRESSES * bode->response->n_probes;

  for (int i = 0; i < bode->response->n_probes; i++)
    {
      append_name (g_string_append_c (text, ','), bode->response->probes[i].name, "amplitude_m");
      append_name (g_string_append_c (text, ','), bode->response->probes[i].name, "phase_deg");
    }
  for (int k = 0; k < n_stresses; k++)
    {
      int kind = pl_response_stresses[k % PL_N_RESPONSE_STRESSES];
      g_autofree char *name = pl_field_quantity_get_column (kind);
      g_autofree char *suffix = g_strconcat (name, kind >= PL_FIELD_STRESS ? "_pa" : "_nm_per_m", NULL);

      append_name (g_string_append_c (text, ','), bode->response->probes[k / PL_N_RESPONSE_STRESSES].name,
                   suffix);
    }
  for (int row = 0; row < bode->n_rows; row++)
    {
      append_numbers (g_string_append_c (text, '\n'), PL_COLUMN (bode->numbers, bode->n_columns, row),
                      bode->n_columns);
      append_numbers (g_string_append_c (text, ','), PL_COLUMN (bode->stresses, n_stresses, row), n_stresses);
    }
  return g_string_free_to_bytes (g_string_append_c (text, '\n'));
}

static gsize
find_end_of_cell (const char *text, gsize at)
{
  for (gboolean quoted = FALSE; quoted || (text[at] != ',' && text[at] != '\n'); at++)
    quoted ^= text[at] == '"';
  return at;
}

/* Every name has an underscore, and no number has. */
GBytes *
pl_csv_use_semicolons (GBytes *table)
{
  gsize size;
  char *text = g_bytes_unref_to_data (g_bytes_ref (table), &size);

  for (gsize start = 0, end; start < size; start = end + 1)
    {
      end = find_end_of_cell (text, start);

      char *point = memchr (text + start, '.', end - start);

      if (point != NULL && memchr (text + start, '_', end - start) == NULL)
        *point = ',';
      if (text[end] == ',')
        text[end] = ';';
    }
  return g_bytes_new_take (text, size);
}
