#include "formats/dxf-filter.h"

#include "error.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_VALUE 255 /* bytes, which is the longest name in the format */
#define MAX_INTEGER 1e9
#define MAX_GROUPS (16 * (gsize) PL_MAX_DRAWING_CURVES) /* that are kept */

#define POLYLINE_IS_MESH (16 | 64)
#define VERTEX_IS_FRAME 16 /* a control point of a smoothed polyline, which is not on it */

static const char *const kept[] = { "LAYER",  "LTYPE",  "BLOCK",   "ENDBLK",     "LINE",
                                    "ARC",    "CIRCLE", "ELLIPSE", "SPLINE",     "POLYLINE",
                                    "VERTEX", "INSERT", "SEQEND",  "LWPOLYLINE", NULL };
static const char *const unsupported[] = { "REGION",       "3DSOLID",           "BODY",  "3DFACE",
                                           "MESH",         "SURFACE",           "MLINE", "HELIX",
                                           "PLANESURFACE", "ACAD_PROXY_ENTITY", NULL };

typedef struct
{
  const char *at, *end;
  int line;

  /* The current group. */
  int code;
  char value[MAX_VALUE + 1];
} Scanner;

/* An entity, a row of a table, or a variable of the header. */
typedef struct
{
  char type[MAX_VALUE + 1];
  gboolean is_kept, is_invisible;
  int flags, n_points, n_fit_points, n_knots;
  GString *groups;
} Record;

/* Copies the next line into `value`, without the spaces around it. */
static gboolean
read_line (Scanner *self)
{
  const char *start = self->at;

  if (start == self->end)
    return FALSE;
  while (self->at < self->end && *self->at != '\n' && *self->at != '\r')
    self->at++;

  const char *stop = self->at;

  while (start < stop && (*start == ' ' || *start == '\t'))
    start++;
  while (stop > start && (stop[-1] == ' ' || stop[-1] == '\t'))
    stop--;
  memcpy (self->value, start, MIN (stop - start, MAX_VALUE));
  self->value[MIN (stop - start, MAX_VALUE)] = '\0';
  self->at += self->at < self->end && *self->at == '\r';
  self->at += self->at < self->end && *self->at == '\n';
  self->line++;
  return TRUE;
}

/* No code is blank, so empty lines before one do no harm. */
static gboolean
read_group (Scanner *self)
{
  char *end;

  do
    if (!read_line (self))
      return FALSE;
  while (*self->value == '\0');

  long code = strtol (self->value, &end, 10);

  self->code = (int) CLAMP (code, -1, G_MAXINT16);
  return *end == '\0' && read_line (self);
}

static gboolean
is_integer_code (int code)
{
  return code == 60 || code == 62 || code == 67 || code == 70 || code == 71 || code == 73;
}

static gboolean
is_real_code (int code)
{
  return (code >= 10 && code <= 33) || (code >= 40 && code <= 45) || code == 50 || code == 51 || code == 210
         || code == 220 || code == 230;
}

static gboolean
is_name_code (int code)
{
  return code == 2 || code == 6 || code == 8;
}

/* Some programs write a decimal comma. */
static gboolean
read_number (Scanner *self, double *number)
{
  char *end;

  *number = g_ascii_strtod (g_strdelimit (self->value, ",", '.'), &end);
  return end > self->value && *end == '\0' && strpbrk (self->value, "xX") == NULL && isfinite (*number)
         && (!is_integer_code (self->code) || fabs (*number) < MAX_INTEGER);
}

static gboolean
keep_group (Record *self, Scanner *scanner)
{
  int code = scanner->code;
  double number = 0;

  if (is_integer_code (code) || is_real_code (code))
    {
      if (!read_number (scanner, &number))
        return FALSE;
    }
  else if (!is_name_code (code))
    return TRUE;
  self->n_points += code == 10;
  self->n_fit_points += code == 11;
  self->n_knots += code == 40;
  self->flags = code == 70 ? (int) number : self->flags;
  self->is_invisible |= code == 60 && number != 0;
  if (code != 73 || g_str_equal (self->type, "LTYPE"))
    g_string_append_printf (self->groups, "%d\n%s\n", code, scanner->value);
  return TRUE;
}

static void
write_record (const Record *self, GString *text)
{
  gboolean is_mesh = g_str_equal (self->type, "POLYLINE") && (self->flags & POLYLINE_IS_MESH) != 0;

  if (!self->is_kept || (g_str_equal (self->type, "VERTEX") && (self->flags & VERTEX_IS_FRAME) != 0))
    return;
  g_string_append_printf (text, "%d\n%s\n", *self->type == '$' ? 9 : 0, self->type);
  if (g_str_equal (self->type, "LWPOLYLINE"))
    g_string_append_printf (text, "90\n%d\n", self->n_points);
  if (g_str_equal (self->type, "SPLINE"))
    g_string_append_printf (text, "72\n%d\n73\n%d\n74\n%d\n", self->n_knots, self->n_points,
                            self->n_fit_points);
  g_string_append (text, self->groups->str);
  if (self->is_invisible || is_mesh)
    g_string_append (text, "67\n1\n");
}

static void
begin_record (Record *self, const char *type)
{
  *self = (Record){ .groups = g_string_truncate (self->groups, 0) };
  for (int k = 0; type[k] != '\0'; k++)
    self->type[k] = g_ascii_toupper (type[k]);
  self->is_kept = g_strv_contains (kept, self->type) || g_str_equal (self->type, "$INSUNITS");
}

GString *
pl_dxf_filter (const char *bytes, gsize length, PlLinework *linework, GError **error)
{
  g_autoptr (GString) text = g_string_new (NULL);
  g_autoptr (GString) groups = g_string_new (NULL);
  Scanner scanner = { .at = bytes, .end = bytes + length };
  Record record = { .groups = groups };
  gboolean is_in_section = FALSE;
  gsize n_groups = 0, n_records = 0, n_vertices = 0;

  while (read_group (&scanner))
    {
      if (scanner.code == 0 || scanner.code == 9)
        {
          write_record (&record, text);
          begin_record (&record, scanner.value);
          n_records++;
          linework->n_unsupported += g_strv_contains (unsupported, record.type);
          is_in_section =
              g_str_equal (record.type, "SECTION") || (is_in_section && !g_str_equal (record.type, "ENDSEC"));
        }
      else if (record.is_kept && !keep_group (&record, &scanner))
        break;
      n_groups +=
          record.is_kept
          && (is_real_code (scanner.code) || is_integer_code (scanner.code) || is_name_code (scanner.code));
      n_vertices += record.is_kept && (scanner.code == 10 || (scanner.code == 11 && record.n_points == 0));
      if (!pl_linework_check_counts (n_records, n_groups > MAX_GROUPS ? n_groups : n_vertices, error))
        return NULL;
      if (g_str_equal (record.type, "EOF"))
        return g_string_append (g_steal_pointer (&text), "0\nEOF\n");
    }
  if (n_records == 0)
    pl_error_set_input (error, NULL, _ ("this is neither a DXF nor an SVG drawing"));
  else if (scanner.at < scanner.end)
    pl_error_set_input (error, NULL, _ ("the drawing is damaged at line %d"), scanner.line);
  else if (is_in_section || record.is_kept)
    pl_error_set_input (error, NULL, _ ("the drawing is cut short at line %d"), scanner.line);
  else
    return g_string_append (g_steal_pointer (&text), "0\nEOF\n");
  return NULL;
}
