#include "plots/section-table.h"

#include "linalg/dense.h"

/* Moves rows onto both sides of each gap and into its middle. The rows stay in order, so where the gaps are
 * too close together some are passed over. */
static void
fit_rows_to_gaps (double *fractions, const GArray *spans, double length)
{
  int last = 0;

  for (guint k = 2; k < spans->len; k += 2)
    {
      double from = g_array_index (spans, double, k - 1) / length,
             to = g_array_index (spans, double, k) / length;
      int before = MAX ((int) floor (from * (PL_N_SECTION_ROWS - 1)), last + 1);
      int after = MAX ((int) ceil (to * (PL_N_SECTION_ROWS - 1)), before + 2);

      if (after >= PL_N_SECTION_ROWS - 1)
        return;
      for (int i = before; i <= after; i++)
        fractions[i] = from + (to - from) * (i - before) / (after - before);
      last = after;
    }
}

double *
pl_section_plot_tabulate (const PlFieldSnapshot *snapshot, const PlSectionLine *section_line)
{
  const PlGeometry *geometry = snapshot->grid->geometry;
  double *table = pl_dense_new (PL_N_SECTION_COLUMNS, PL_N_SECTION_ROWS);
  double fractions[PL_N_SECTION_ROWS];
  PlVec2 ends[2];

  pl_section_line_get_ends (section_line, geometry, ends);
  for (int i = 0; i < PL_N_SECTION_ROWS; i++)
    fractions[i] = (double) i / (PL_N_SECTION_ROWS - 1);

  /* Only an unstructured grid has a tree, or a hole that the rows could miss. */
  if (snapshot->grid->tree != NULL)
    {
      g_autoptr (GArray) spans = pl_section_line_list_spans (section_line, geometry);

      fit_rows_to_gaps (fractions, spans, pl_vec2_distance (ends[0], ends[1]));
    }
  for (int i = 0; i < PL_N_SECTION_ROWS; i++)
    {
      double *row = PL_COLUMN (table, PL_N_SECTION_COLUMNS, i), fraction = fractions[i];
      PlVec2 point = pl_vec2_lerp (ends[0], ends[1], fraction);
      PlFieldValues values = pl_field_snapshot_get_values (snapshot, point);
      double gap = pl_geometry_contains (geometry, point) ? 0 : NAN;

      row[PL_SECTION_DISTANCE] = fraction * pl_vec2_distance (ends[0], ends[1]);
      row[PL_SECTION_W] = values.displacement.w + gap;
      row[PL_SECTION_ROTATION] = pl_vec2_dot (values.displacement.theta, section_line->direction) + gap;
      row[PL_SECTION_SHEAR] =
          pl_vec2_dot (pl_field_values_get_shear_strain (&values), section_line->direction) + gap;
      row[PL_SECTION_SLOPE] = row[PL_SECTION_ROTATION] + row[PL_SECTION_SHEAR];
    }
  return table;
}
