#include "export/vtu.h"

#include "linalg/dense.h"
#include "post/harmonic-field.h"

#define VTK_QUAD 9

/* An array is its size in bytes and then its bytes, in base64. */
static void
add_array (GString *text, const char *type, const char *name, const char *shape, gconstpointer data,
           gsize size)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  g_byte_array_append (bytes, (gconstpointer) & (guint32){ (guint32) size }, sizeof (guint32));
  g_byte_array_append (bytes, data, (guint) size);

  g_autofree char *code = g_base64_encode (bytes->data, bytes->len);

  g_string_append_printf (text, "<DataArray type=\"%s\" Name=\"%s\"%s format=\"binary\">%s</DataArray>\n",
                          type, name, shape, code);
}

static void
add_vectors (GString *text, const char *name, const double *vectors, int count)
{
  add_array (text, "Float64", name, " NumberOfComponents=\"3\"", vectors, sizeof (double) * 3 * count);
}

/* Not every reader takes an array of strings, so text goes in the name of an array of numbers. */
static void
add_labelled (GString *text, const char *kind, const char *label, const double *values, int count)
{
  g_autoptr (GString) name = g_string_new (kind);
  g_autofree char *tuples = g_strdup_printf (" NumberOfTuples=\"%d\"", count);

  /* XML cannot hold control characters, U+FFFE or U+FFFF. */
  for (const char *at = label; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar letter = g_utf8_get_char (at);

      g_string_append_unichar (name, g_unichar_iscntrl (letter) || (letter | 1) == 0xffff ? ' ' : letter);
    }

  g_autofree char *escaped = g_markup_escape_text (name->str, -1);

  add_array (text, "Float64", escaped, tuples, values, sizeof (double) * count);
}

static void
add_names (GString *text, const PlPlate *plate)
{
  if (*plate->title != '\0')
    add_labelled (text, "title: ", plate->title, &(double){ 0 }, 1);
  for (const PlProbe *probe = plate->probes; probe < plate->probes + plate->n_probes; probe++)
    add_labelled (text, "probe: ", probe->name, (double[]){ probe->point.x, probe->point.y }, 2);
}

/* Writes everything before the point data. `values` are field data of the whole file. */
static GString *
begin (const PlPlate *plate, const PlMesh *grid, const char *name, const double *values, int count)
{
  static const int corner_order[4] = { 0, 1, 3, 2 };
  GString *text = g_string_new ("<?xml version=\"1.0\"?>\n");
  g_autofree double *points = pl_dense_new (3, grid->n_nodes);
  g_autofree gint32 *corners = g_new0 (gint32, 4 * (gsize) grid->n_cells);
  g_autofree gint32 *ends = g_new0 (gint32, grid->n_cells);
  g_autofree char *types = g_strnfill (grid->n_cells, VTK_QUAD);

  for (int i = 0; i < grid->n_nodes; i++)
    {
      PL_COLUMN (points, 3, i)[0] = grid->nodes[i].x;
      PL_COLUMN (points, 3, i)[1] = grid->nodes[i].y;
    }
  for (int k = 0; k < 4 * grid->n_cells; k++)
    {
      corners[k] = pl_mesh_get_cell (grid, k / 4)[corner_order[k % 4]];
      ends[k / 4] = k + 1;
    }

  g_string_append_printf (text,
                          "<VTKFile type=\"UnstructuredGrid\" version=\"0.1\" "
                          "byte_order=\"%s\">\n<UnstructuredGrid>\n<FieldData>\n",
                          G_BYTE_ORDER == G_LITTLE_ENDIAN ? "LittleEndian" : "BigEndian");
  add_labelled (text, "", name, values, count);
  add_names (text, plate);
  g_string_append_printf (text,
                          "</FieldData>\n<Piece NumberOfPoints=\"%d\" NumberOfCells=\"%d\">\n<Points>\n",
                          grid->n_nodes, grid->n_cells);
  add_vectors (text, "Points", points, grid->n_nodes);
  g_string_append (text, "</Points>\n<Cells>\n");
  add_array (text, "Int32", "connectivity", "", corners, sizeof (gint32) * 4 * grid->n_cells);
  add_array (text, "Int32", "offsets", "", ends, sizeof (gint32) * grid->n_cells);
  add_array (text, "UInt8", "types", "", types, grid->n_cells);
  return g_string_append (text, "</Cells>\n<PointData>\n");
}

static GBytes *
finish (GString *text)
{
  return g_string_free_to_bytes (
      g_string_append (text, "</PointData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n"));
}

/* Writes the vector (0, 0, w), which ParaView can warp by, as `name`; then the first `n_quantities` field
 * quantities, with `prefix` before their names. */
static void
add_snapshot (GString *text, const PlFieldSnapshot *snapshot, const char *name, const char *prefix,
              int n_quantities)
{
  int n = snapshot->grid->n_nodes;
  g_autofree double *vectors = pl_dense_new (3, n);

  for (int i = 0; i < n; i++)
    PL_COLUMN (vectors, 3, i)[2] = snapshot->displacements[i].w;
  add_vectors (text, name, vectors, n);

  for (int k = 0; k < n_quantities; k++)
    {
      g_autofree double *field = pl_field_snapshot_get_field (snapshot, k);
      g_autofree char *column = pl_field_quantity_get_column (k);
      g_autofree char *full_name = g_strconcat (prefix, column, NULL);

      add_array (text, "Float64", full_name, "", field, sizeof (double) * n);
    }
}

GBytes *
pl_vtu_from_modes (const PlPlateModes *modes, const PlPlate *plate, int count, const PlProgress *progress,
                   GError **error)
{
  g_autofree double *frequencies = pl_dense_new (count, 1);

  for (int k = 0; k < count; k++)
    frequencies[k] = pl_plate_modes_get_frequency (modes, k);

  g_autoptr (GString) text =
      begin (plate, pl_plate_modes_get_snapshot (modes, 0)->grid, "frequency_hz", frequencies, count);

  for (int k = 0; k < count; k++)
    {
      g_autoptr (PlHarmonicField) harmonic_field = pl_harmonic_field_of_mode (modes, k);
      g_autofree char *name = g_strdup_printf ("mode_%d", k + 1);
      g_autofree char *prefix = g_strconcat (name, "_", NULL);

      if (!pl_progress_report (progress, (double) k / count, error))
        return NULL;
      add_snapshot (text, harmonic_field->peak_snapshot, name, prefix, PL_FIELD_SHEAR_ANGLE);
    }
  return finish (g_steal_pointer (&text));
}

GBytes *
pl_vtu_from_snapshot (const PlFieldSnapshot *snapshot, const PlPlate *plate)
{
  GString *text = begin (plate, snapshot->grid, "time_s", &snapshot->time, 1);

  add_snapshot (text, snapshot, "displacement", "", PL_N_FIELDS);
  return finish (text);
}
