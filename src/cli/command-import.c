/* platelab-cli import: a DXF or an SVG drawing as a plate file. */
#include "command.h"
#include "conversion.h"
#include "drawing-units.h"
#include "error.h"
#include "model/file/ini.h"
#include "model/units.h"

#include <glib/gi18n.h>

#define MAX_LISTED_PARTS 20

static char *unit_text, *part_text, *min_hole_text;
static PlImportOptions chosen;
static void (*print) (const char *format, ...); /* to the stream that the plate does not go to */

static const GOptionEntry options[] = {
  { "unit", 0, 0, G_OPTION_ARG_STRING, &unit_text,
    N_ ("Take the drawing to be in this unit, such as mm or in"), N_ ("UNIT") },
  { "part", 0, 0, G_OPTION_ARG_STRING, &part_text, N_ ("Take this part; the largest is 1"), "N" },
  { "min-hole", 0, 0, G_OPTION_ARG_STRING, &min_hole_text,
    N_ ("Leave out holes that are less than this across"), N_ ("LENGTH") },
  { "keep-polylines", 0, 0, G_OPTION_ARG_NONE, &chosen.keeps_polylines,
    N_ ("Do not smooth fine polylines into curves"), NULL },
  G_OPTION_ENTRY_NULL,
};

static gboolean
check (const char *output, GError **error)
{
  print = output != NULL ? g_print : g_printerr;
  if (unit_text == NULL || pl_drawing_unit_parse (unit_text, &chosen.unit, error))
    return TRUE;
  g_prefix_error (error, "--unit: ");
  return FALSE;
}

static gboolean
choose (const PlDrawingFile *drawing, GError **error)
{
  int part = 1;

  if (part_text != NULL
      && !pl_command_parse_count ("--part", part_text, (int) drawing->parts->len, &part, error))
    return FALSE;
  chosen.part = part - 1;
  if (min_hole_text == NULL
      || pl_drawing_parse_length (min_hole_text, pl_import_options_get_unit (&chosen, drawing),
                                  &chosen.min_hole, error))
    return TRUE;
  g_prefix_error (error, "--min-hole: ");
  return FALSE;
}

static void
report (const PlConversion *conversion)
{
  const GPtrArray *parts = conversion->drawing->parts;

  for (int k = 0; k < (int) parts->len; k++)
    if (k < MAX_LISTED_PARTS || k == chosen.part)
      {
        g_autofree char *size =
            pl_part_describe (k == chosen.part ? conversion->part : parts->pdata[k], conversion->unit);
        g_autofree char *line = g_strdup_printf (_ ("Part %d of %d: %s"), k + 1, (int) parts->len, size);

        print ("%s %s\n", k == chosen.part ? "*" : " ", line);
      }
  for (guint k = 0; k < conversion->notices->len; k++)
    g_printerr ("%s: %s\n", conversion->drawing->name, (char *) conversion->notices->pdata[k]);
}

static GBytes *
convert (const char *path, const char *const *overrides, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autofree char *name = g_filename_display_name (path);
  g_autoptr (PlDrawingFile) drawing = pl_drawing_file_load (file, name, NULL, error);

  if (drawing == NULL || !pl_drawing_file_require_part (drawing, error) || !choose (drawing, error))
    return NULL;

  g_autoptr (PlConversion) conversion = pl_conversion_new (drawing, chosen);

  report (conversion);

  g_autoptr (PlPlate) plate = pl_conversion_make_plate (conversion, overrides, error);

  for (guint k = 0; plate != NULL && k < plate->warnings->len; k++)
    g_printerr (_ ("warning: %s\n"), (char *) plate->warnings->pdata[k]);
  return plate != NULL ? pl_ini_write (plate->document, error) : NULL;
}

const PlCommand pl_command_import = {
  .name = "import",
  .summary = N_ ("A DXF or an SVG drawing as a plate file"),
  .options = options,
  .examples = { "../drawings/bracket.svg --output bracket.plate",
                "../drawings/bracket.svg --unit cm --set plate.thickness=3cm --output bracket.plate" },
  .check = check,
  .convert = convert,
};
