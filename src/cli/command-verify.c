/* Recomputes the two tables and the two runs of Brugnoli et al. (2019) with the paper's own scheme. */
#include "command.h"
#include "error.h"
#include "model/file/ini.h"
#include "model/file/plate-file.h"
#include "model/file/plate-read.h"
#include "study/modal-study.h"

#include <glib/gi18n.h>
#include <string.h>

#define RESOURCES "/io/github/platelab/PlateLab/"
#define MODES_PER_CASE 4

/* Relative tolerances: of a frequency, of a trace against its peak, and of the energy drift. */
#define TABLE_TOLERANCE 1e-5
#define TRACE_TOLERANCE 5e-3
#define ENERGY_TOLERANCE 1e-5

/* The printed values are either within 0.16% of the scheme's, or off by 0.4% and more. */
#define MISPRINT 3e-3

#define LOAD_ENDS 0.0025 /* in seconds, in the second run */

/* The columns of paper-tables.csv, and of the runs' traces. */
enum
{
  THICKNESS,
  EDGES,
  SHEAR_FACTOR,
  ORDER,
  DIVISIONS,
  MODE,
  PRINTED,
  RECOMPUTED
};
enum
{
  TRACE_HAMILTONIAN = 1,
  TRACE_DEFLECTION
};

static int n_mismatches;

/* The rows of a built-in CSV file, each a vector of strings. */
static GPtrArray *
read_rows (const char *name)
{
  g_autofree char *path = g_strconcat (RESOURCES "reference/", name, ".csv", NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, NULL);
  g_auto (GStrv) lines = g_strsplit (g_bytes_get_data (bytes, NULL), "\n", -1);
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);

  for (int i = 1; lines[i] != NULL && *lines[i] != '\0'; i++)
    g_ptr_array_add (rows, g_strsplit (lines[i], ",", -1));
  return rows;
}

static double
get_number (const GPtrArray *rows, guint row, int column)
{
  return g_ascii_strtod (((char **) rows->pdata[row])[column], NULL);
}

typedef struct
{
  const char *subject, *quantity, *printed;
  double computed, reference, error, tolerance;
  gboolean misprinted;
} Comparison;

static void
report (GString *text, Comparison comparison)
{
  const double numbers[] = { comparison.computed, comparison.reference, comparison.error,
                             comparison.tolerance };
  gboolean agrees = comparison.error <= comparison.tolerance;
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf (text, "%s,%s,%s", comparison.subject, comparison.quantity, comparison.printed);
  for (gsize i = 0; i < G_N_ELEMENTS (numbers); i++)
    g_string_append_printf (text, ",%s",
                            g_ascii_formatd (digits, sizeof digits, i < 2 ? "%.10g" : "%.2g", numbers[i]));
  g_string_append_printf (text, ",%s,%s\n", agrees ? "ok" : "MISMATCH",
                          comparison.misprinted ? "printed value not reproduced" : "");
  n_mismatches += !agrees;
}

static const char *
name_support (char letter)
{
  return pl_support_keyword (letter == 'C' ? PL_CLAMPED : letter == 'S' ? PL_SUPPORTED_HARD : PL_FREE)->name;
}

/* With L = ρ = G = 1, ω is the paper's dimensionless frequency. */
static PlPlate *
build_case (char **row, GError **error)
{
  const char *edges = row[EDGES];
  g_autofree char *text =
      g_strdup_printf ("[plate]\nwidth = 1\nheight = 1\nthickness = %s\n"
                       "[material]\nyoung = 2.6\npoisson = 0.3\ndensity = 1\nshear-factor = %s\n"
                       "[edges]\nleft = %s\nbottom = %s\nright = %s\ntop = %s\n"
                       "[mesh]\nscheme = lagrange\norder = %s\ndivisions = %s\n",
                       row[THICKNESS], row[SHEAR_FACTOR], name_support (edges[0]), name_support (edges[1]),
                       name_support (edges[2]), name_support (edges[3]), row[ORDER], row[DIVISIONS]);
  PlDocument *document = pl_ini_parse (text, strlen (text), "verify", error);

  return document != NULL ? pl_plate_new (document, error) : NULL;
}

static gboolean
verify_tables (GString *text, GError **error)
{
  g_autoptr (GPtrArray) rows = read_rows ("paper-tables");

  for (guint first = 0; first < rows->len; first += MODES_PER_CASE)
    {
      char **row = rows->pdata[first];
      g_autoptr (PlPlate) plate = build_case (row, error);
      g_autoptr (PlPlateModes) modes =
          plate != NULL ? pl_plate_solve_modes (plate, MODES_PER_CASE, NULL, error) : NULL;
      g_autofree char *subject =
          g_strdup_printf ("%s h/L=%s P%s N=%s", row[EDGES], row[THICKNESS], row[ORDER], row[DIVISIONS]);

      if (modes == NULL)
        return FALSE;
      for (int k = 0; k < MODES_PER_CASE; k++)
        {
          g_autofree char *quantity = g_strdup_printf ("omega_hat_%d", k + 1);
          double omega = pl_plate_modes_get_omega (modes, k),
                 reference = get_number (rows, first + k, RECOMPUTED);

          report (text, (Comparison){ subject, quantity, ((char **) rows->pdata[first + k])[PRINTED], omega,
                                      reference, fabs (omega / reference - 1), TABLE_TOLERANCE,
                                      fabs (get_number (rows, first + k, PRINTED) / omega - 1) > MISPRINT });
        }
    }
  return TRUE;
}

/* The two peaks, and the widest gap between the two traces as a fraction of the reference's peak. */
static Comparison
compare_trace (const PlTimeHistory *history, int column, const GPtrArray *rows, int reference_column)
{
  Comparison comparison = { .printed = "", .tolerance = TRACE_TOLERANCE };

  for (int i = 0; i < history->n_rows; i++)
    {
      double value = pl_time_history_get_row (history, i)[column],
             reference = get_number (rows, i, reference_column);

      comparison.computed = fmax (comparison.computed, fabs (value));
      comparison.reference = fmax (comparison.reference, fabs (reference));
      comparison.error = fmax (comparison.error, fabs (value - reference));
    }
  comparison.error /= comparison.reference;
  return comparison;
}

/* How far H + E_p strays from its value at the time `from`. */
static double
find_drift (const PlTimeHistory *history, double from)
{
  double first = NAN, drift = 0;

  for (int i = 0; i < history->n_rows; i++)
    {
      const double *row = pl_time_history_get_row (history, i);
      double energy = row[PL_HISTORY_HAMILTONIAN] + row[PL_HISTORY_POTENTIAL];

      if (row[PL_HISTORY_TIME] < from * (1 - 1e-9))
        continue;
      first = isnan (first) ? energy : first;
      drift = fmax (drift, fabs (energy - first));
    }
  return drift;
}

static gboolean
verify_run (GString *text, const char *name, double conserved_from, GError **error)
{
  g_autofree char *uri = g_strdup_printf ("resource://" RESOURCES "examples/paper-%s.plate", name);
  g_autoptr (GFile) file = g_file_new_for_uri (uri);
  g_autoptr (PlPlate) plate = pl_plate_load (file, error);
  g_autoptr (PlTimeHistory) history = plate != NULL ? pl_command_simulate_to_end (plate, error) : NULL;
  g_autoptr (GPtrArray) rows = read_rows (name);

  if (history == NULL)
    return FALSE;

  Comparison energy = compare_trace (history, PL_HISTORY_HAMILTONIAN, rows, TRACE_HAMILTONIAN);
  Comparison deflection = compare_trace (history, PL_HISTORY_PROBES, rows, TRACE_DEFLECTION);
  double drift = find_drift (history, conserved_from);

  energy.subject = deflection.subject = name;
  energy.quantity = "peak_hamiltonian_j";
  deflection.quantity = "peak_w_m";
  report (text, energy);
  report (text, deflection);
  report (text, (Comparison){ name, "energy_drift_j", "", drift, 0, drift / energy.computed, ENERGY_TOLERANCE,
                              FALSE });
  return TRUE;
}

static GBytes *
execute (G_GNUC_UNUSED const PlPlate *plate, GError **error)
{
  g_autoptr (GString) text =
      g_string_new ("case,quantity,printed,computed,reference,error,tolerance,result,note\n");

  if (!verify_tables (text, error) || !verify_run (text, "gravity", 0, error)
      || !verify_run (text, "twist", LOAD_ENDS, error))
    return NULL;
  return g_string_free_to_bytes (g_steal_pointer (&text));
}

static gboolean
check_result (GError **error)
{
  if (n_mismatches > 0)
    g_set_error (error, PL_ERROR, PL_ERROR_FAILED, _ ("results that differ from their references: %d"),
                 n_mismatches);
  return n_mismatches == 0;
}

const PlCommand pl_command_verify = {
  .name = "verify",
  .summary = N_ ("The paper’s tables and runs, recomputed; it takes no file"),
  .examples = { "--output paper.csv" },
  .needs_no_file = TRUE,
  .execute = execute,
  .check_result = check_result,
};
