#include "fit/measurement-table.h"

#include "error.h"
#include "fit/decimal-mark.h"
#include "fit/table-layout.h"
#include "model/file/bounded-read.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_CELL_BYTES 60

#define SUMMARY "^(total|sum|summe|somme|suma|mean|average|mittel(wert)?|moyenne|media)\\b"
#define NO_VALUE "^(|[-–—?]+|#?n/?a|n\\.a\\.|nan|null|none)$"

typedef struct
{
  const PlSpreadsheet *sheet;
  PlTableLayout layout;
  PlDecimalEvidence evidence;
} Table;

static gboolean
matches (const char *pattern, const char *cell)
{
  return g_regex_match_simple (pattern, cell, G_REGEX_CASELESS, 0);
}

/* A note, a total, or a mode that was not measured. With no column of modes, a gap among the numbers would
 * shift the pairing, so it is not skipped. */
static gboolean
is_skipped (const Table *self, const PlSpreadsheetRow *row)
{
  const char *cell = pl_spreadsheet_row_get_cell (row, self->layout.frequency_column);
  gboolean is_last = row == pl_spreadsheet_get_row (self->sheet, self->sheet->rows->len - 1);

  if (*cell == '\0')
    return self->layout.mode_column >= 0 || is_last || !g_ascii_isdigit (*row->cells[0])
           || *pl_spreadsheet_row_get_cell (row + 1, self->layout.frequency_column) == '\0';
  return matches (SUMMARY, row->cells[0]) || (self->layout.mode_column >= 0 && matches (NO_VALUE, cell))
         || (is_last && row->n_cells == 1 && matches ("^[[:alpha:]]{3}.*[ :]", cell));
}

/* The mark that is decimal unless the column shows otherwise. Nobody writes thousands of kilohertz. */
static char
get_likely_mark (const Table *self, const char *cell)
{
  if (self->layout.unit > 1 || strpbrk (cell, "kK") != NULL)
    return strchr (cell, ',') != NULL ? ',' : '.';
  return self->sheet->separator == ';' ? ',' : '.';
}

static gboolean
read_frequency (const Table *self, const char *cell, double *frequency, GError **error)
{
  if (*cell == '\0')
    return PL_REFUSE (error, NULL,
                      _ ("this row has no frequency; if its mode was missed, give the modes’ numbers in a "
                         "column headed mode"));
  if (strlen (cell) > MAX_CELL_BYTES)
    return PL_REFUSE (error, NULL, _ ("this cell is too long for a frequency"));

  gboolean has_unit = strpbrk (cell, "kK") != NULL;
  g_autofree char *text = pl_decimal_evidence_normalise (
      has_unit ? &(PlDecimalEvidence){ 0 } : &self->evidence, cell, get_likely_mark (self, cell));

  if (text == NULL)
    return PL_REFUSE (error, NULL,
                      _ ("the mark in “%s” could part thousands or decimals; leave it out of thousands, or "
                         "write one more decimal"),
                      cell);
  if (!pl_frequency_parse (text, frequency, error))
    return FALSE;
  *frequency *= pl_quantity_is_bare (text) ? self->layout.unit : 1;
  return TRUE;
}

/* A spreadsheet may write 4 as 4.00, and a person as "Mode 4". */
static gboolean
read_mode (const char *cell, int *mode, GError **error)
{
  g_autoptr (GRegex) trimmings =
      g_regex_new ("^(mode|#)\\s*(?=\\d)|(?<=\\d)[.,]0*$", G_REGEX_CASELESS, 0, NULL);
  g_autofree char *text = g_regex_replace_literal (trimmings, cell, -1, 0, "", 0, NULL);

  if (strlen (cell) > MAX_CELL_BYTES || text == NULL)
    return PL_REFUSE (error, NULL, _ ("this cell is too long for the number of a mode"));
  return pl_measurement_parse_mode (text, mode, error);
}

static gboolean
read_row (const Table *self, const PlSpreadsheetRow *row, GArray *measurements, GError **error)
{
  const PlTableLayout *layout = &self->layout;
  PlMeasurement measurement = { .line = row->line };

  if (self->sheet->separator == ',' && row->n_cells > layout->n_columns
      && g_ascii_isdigit (*pl_spreadsheet_row_get_cell (row, layout->frequency_column + 1)))
    return PL_REFUSE (error, NULL,
                      _ ("this row has more cells than there are headings; if a comma is a decimal mark, put "
                         "semicolons between the cells"));
  return read_frequency (self, pl_spreadsheet_row_get_cell (row, layout->frequency_column),
                         &measurement.frequency, error)
         && read_mode (pl_spreadsheet_row_get_cell (row, layout->mode_column), &measurement.mode, error)
         && pl_measurements_add (measurements, measurement, NULL, error);
}

GArray *
pl_measurement_table_parse (const char *bytes, gsize length, const char *name, GError **error)
{
  g_autoptr (PlSpreadsheet) sheet = pl_spreadsheet_parse (bytes, length, name, error);
  g_autoptr (GArray) measurements = pl_measurements_new ();
  Table table = { .sheet = sheet };
  const PlSpreadsheetRow *row;

  if (sheet == NULL || !pl_table_layout_find (&table.layout, sheet, name, error))
    return NULL;
  for (guint i = table.layout.first_row; (row = pl_spreadsheet_get_row (sheet, i)) != NULL; i++)
    if (!is_skipped (&table, row))
      pl_decimal_evidence_add (&table.evidence,
                               pl_spreadsheet_row_get_cell (row, table.layout.frequency_column));
  for (guint i = table.layout.first_row; (row = pl_spreadsheet_get_row (sheet, i)) != NULL; i++)
    if (!is_skipped (&table, row) && !read_row (&table, row, measurements, error))
      {
        g_prefix_error (error, "%s:%d: ", name, row->line);
        return NULL;
      }
  if (measurements->len > 0)
    return g_steal_pointer (&measurements);
  pl_error_set_input (error, name,
                      _ ("there are no frequencies here; put them in a column headed frequency_hz"));
  return NULL;
}

GArray *
pl_measurement_table_load (GFile *file, const char *name, GError **error)
{
  gsize length = 0;
  g_autofree char *bytes = pl_file_read_bounded (file, name, PL_MAX_SPREADSHEET_BYTES, &length, NULL, error);

  return bytes != NULL ? pl_measurement_table_parse (bytes, length, name, error) : NULL;
}
