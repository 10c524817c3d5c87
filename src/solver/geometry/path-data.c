#include "geometry/path-data.h"

#include <glib/gi18n.h>
#include <string.h>

/* Points within this fraction of their distance from the origin are the same, but for round-off. */
#define ROUND_OFF 1e-12

/* In metres. Beyond these, squares would overflow or vanish. */
#define MAX_LENGTH 1e6
#define MIN_LENGTH 1e-15

/* In the unit of a drawing, which may be very small. */
#define MAX_DRAWN_LENGTH 1e15

/* With those that draw nothing. */
#define MAX_COMMANDS 150000

#define SEPARATORS " \t\r\n\f,"
#define DIGITS "0123456789"

/* The arguments of each command: x, y and r are lengths, a is an angle in degrees, and f a flag. */
static const char commands[] = "MLHVCSQTAZ";
static const char *const signatures[] = {
  "xy", "xy", "x", "y", "xyxyxy", "xyxy", "xyxy", "xy", "rraffxy", ""
};

typedef struct
{
  const char *at;
  double unit, max_length;
  GArray *curves;
  PlVec2 point, start; /* the current point, and the first of its subpath */
  PlVec2 control;      /* the last control point of the previous command */
  char previous;
} Parser;

#define FAIL(error, ...)                                                                                     \
  (g_set_error (error, G_NUMBER_PARSER_ERROR, G_NUMBER_PARSER_ERROR_INVALID, __VA_ARGS__), FALSE)

/* The length of the number that `text` starts with, or 0. */
static gsize
measure_number (const char *text)
{
  const char *at = text + (*text == '+' || *text == '-');
  gsize n_digits = strspn (at, DIGITS);

  at += n_digits;
  if (*at == '.')
    {
      n_digits += strspn (at + 1, DIGITS);
      at += 1 + strspn (at + 1, DIGITS);
    }
  if (*at == 'e' || *at == 'E')
    {
      const char *exponent = at + 1 + (at[1] == '+' || at[1] == '-');

      at = g_ascii_isdigit (*exponent) ? exponent + strspn (exponent, DIGITS) : at;
    }
  return n_digits > 0 ? at - text : 0;
}

static gboolean
read_arguments (Parser *self, char command, const char *signature, double *values, GError **error)
{
  for (int k = 0; signature[k] != '\0'; k++)
    {
      self->at += strspn (self->at, SEPARATORS);

      gsize length = measure_number (self->at);

      if (length == 0)
        return FAIL (error, _ ("“%c” has %d of its %d numbers"), command, k, (int) strlen (signature));
      if (signature[k] == 'f' && *self->at != '0' && *self->at != '1')
        return FAIL (error, _ ("the fourth and fifth numbers of “%c” are flags, and must be 0 or 1"),
                     command);

      g_autofree char *number = g_strndup (self->at, signature[k] == 'f' ? 1 : length);

      self->at += strlen (number);
      values[k] = g_ascii_strtod (number, NULL) * (strchr ("xyr", signature[k]) != NULL ? self->unit : 1);
      if (g_ascii_islower (command) && strchr ("xy", signature[k]) != NULL)
        values[k] += signature[k] == 'x' ? self->point.x : self->point.y;
      if (!(fabs (values[k]) <= self->max_length))
        return FAIL (error, _ ("%.20s is too large"), number);
    }
  return TRUE;
}

static gboolean
coincide (PlVec2 a, PlVec2 b)
{
  return pl_vec2_distance (a, b) <= ROUND_OFF * pl_vec2_norm (a) + MIN_LENGTH;
}

/* From the ends to the centre, as in the implementation notes of SVG. Radii that are too small grow. */
static PlCurve
make_arc (PlVec2 from, PlVec2 to, const double values[5])
{
  PlVec2 radii = { fabs (values[0]), fabs (values[1]) }, axis = pl_vec2_polar (1, values[2] * G_PI / 180);

  if (fmin (radii.x, radii.y) < MIN_LENGTH || coincide (from, to))
    return pl_curve_line (from, to, PL_NO_TAG);

  /* Half the chord, where the ellipse is the unit circle. */
  PlVec2 local = pl_vec2_rotate_back (pl_vec2_scale (pl_vec2_sub (to, from), 0.5), axis);
  PlVec2 half = { local.x / radii.x, local.y / radii.y };
  double sine = pl_vec2_norm (half), direction = values[4] != 0 ? 1 : -1;

  if (sine > 1 - ROUND_OFF)
    {
      radii = pl_vec2_scale (radii, sine);
      half = pl_vec2_normalise (half);
      sine = 1;
    }

  double cosine = (values[3] != 0 ? -1 : 1) * sqrt (1 - sine * sine);
  PlVec2 centre = pl_vec2_scale (pl_vec2_perp (half), direction * cosine / sine);
  PlVec2 offset = pl_vec2_rotate ((PlVec2){ centre.x * radii.x, centre.y * radii.y }, axis);
  PlCurve arc = pl_curve_arc (pl_vec2_add (pl_vec2_lerp (from, to, 0.5), offset), radii, axis,
                              atan2 (-half.y - centre.y, -half.x - centre.x),
                              2 * direction * atan2 (sine, cosine), PL_NO_TAG);

  arc.from = from;
  arc.to = to;
  return arc;
}

static PlCurve
make_bezier (Parser *self, char command, const double *values, PlVec2 to)
{
  gboolean is_cubic = command == 'C' || command == 'S', is_smooth = command == 'S' || command == 'T';
  PlVec2 from = self->point, first = { values[0], values[1] };

  if (is_smooth)
    first = strchr (is_cubic ? "CS" : "QT", self->previous) != NULL ? pl_vec2_lerp (self->control, from, 2)
                                                                    : from;
  self->control = !is_cubic   ? first
                  : is_smooth ? (PlVec2){ values[0], values[1] }
                              : (PlVec2){ values[2], values[3] };
  if (is_cubic)
    return pl_curve_bezier (from, first, self->control, to, PL_NO_TAG);
  return pl_curve_bezier (from, pl_vec2_lerp (from, first, 2.0 / 3), pl_vec2_lerp (to, first, 2.0 / 3), to,
                          PL_NO_TAG);
}

/* `command` is in upper case, and its `values` are absolute. */
static void
execute (Parser *self, char command, const char *signature, const double *values)
{
  PlVec2 to = command == 'Z' ? self->start : self->point;

  for (int k = 0; signature[k] != '\0'; k++)
    if (signature[k] == 'x' || signature[k] == 'y')
      *(signature[k] == 'x' ? &to.x : &to.y) = values[k];
  if (command == 'M')
    self->start = self->point = to;
  else
    {
      to = coincide (to, self->start) ? self->start : to;

      PlCurve curve = command == 'A'                     ? make_arc (self->point, to, values)
                      : strchr ("CSQT", command) != NULL ? make_bezier (self, command, values, to)
                                                         : pl_curve_line (self->point, to, PL_NO_TAG);

      if (curve.length > ROUND_OFF * pl_vec2_norm (to) + MIN_LENGTH)
        {
          g_array_append_val (self->curves, curve);
          self->point = to;
        }
    }
  self->previous = command;
}

/* Numbers with no command before them repeat the last one, or draw lines after a move. */
static gboolean
read_command (Parser *self, char *command, GError **error)
{
  if (measure_number (self->at) > 0 && self->previous != '\0')
    {
      *command = (char) (*command == 'M' ? 'L' : *command == 'm' ? 'l' : *command);
      return self->previous != 'Z' || FAIL (error, _ ("“%c” takes no numbers"), *command);
    }
  if (self->previous == '\0' && g_ascii_toupper (*self->at) != 'M')
    return FAIL (error, _ ("it must begin with “M x y”, as in “M 0 0 L 1 0”"));

  /* Only Z may have another command straight after it, so any other word is most likely a unit. */
  if (strchr (commands, g_ascii_toupper (*self->at)) == NULL
      || (g_ascii_toupper (*self->at) != 'Z' && g_ascii_isalpha (self->at[1])))
    {
      g_autofree char *word = g_utf8_make_valid (self->at, (gssize) MIN (strcspn (self->at, SEPARATORS), 20));

      return FAIL (error,
                   _ ("“%s” is not one of the commands M L H V C S Q T A Z; the numbers have no unit but "
                      "that of [plate] unit"),
                   word);
    }
  *command = *self->at++;
  return TRUE;
}

static gboolean
read_curves (Parser *self, guint max_curves, GError **error)
{
  char command = '\0';
  gsize n_commands = 0;

  self->at += strspn (self->at, SEPARATORS);
  do
    {
      double values[7] = { 0 };

      if (++n_commands > MAX_COMMANDS)
        return FAIL (error, _ ("it may have at most %d segments"), (int) max_curves);
      if (!read_command (self, &command, error))
        return FALSE;

      const char *signature = signatures[strchr (commands, g_ascii_toupper (command)) - commands];

      if (!read_arguments (self, command, signature, values, error))
        return FALSE;
      execute (self, g_ascii_toupper (command), signature, values);
      self->at += strspn (self->at, SEPARATORS);
    }
  while (*self->at != '\0' && self->curves->len <= max_curves);
  return TRUE;
}

gboolean
pl_path_read_curves (const char *text, guint max_curves, GArray *curves)
{
  return read_curves (&(Parser){ text, 1, MAX_DRAWN_LENGTH, .curves = curves }, max_curves, NULL);
}

PlPath *
pl_path_parse (const char *text, double unit, GError **error)
{
  g_autoptr (GArray) curves = g_array_new (FALSE, FALSE, sizeof (PlCurve));

  if (!read_curves (&(Parser){ text, unit, MAX_LENGTH, .curves = curves }, PL_MAX_PATH_CURVES, error))
    return NULL;
  if (curves->len == 0)
    (void) FAIL (error, _ ("it has no length"));
  else if (curves->len > PL_MAX_PATH_CURVES)
    (void) FAIL (error, _ ("it may have at most %d segments"), PL_MAX_PATH_CURVES);
  else
    return pl_path_new (&g_array_index (curves, PlCurve, 0), (int) curves->len);
  return NULL;
}

typedef struct
{
  GString *text;
  double unit, step; /* numbers are multiples of the step */
} Writer;

static void
write_number (Writer *self, double number)
{
  char buffer[G_ASCII_DTOSTR_BUF_SIZE];

  g_string_append_printf (self->text, " %s", g_ascii_formatd (buffer, sizeof buffer, "%.12g", number + 0.0));
}

static void
write_point (Writer *self, const char *command, PlVec2 point)
{
  g_string_append (self->text, command);
  write_number (self, self->step * round (point.x / self->unit / self->step));
  write_number (self, self->step * round (point.y / self->unit / self->step));
}

/* The radii are rounded down, since the centre of a half circle is very sensitive to one that is too large.
 */
static void
write_arc (Writer *self, const PlCurve *arc)
{
  int n_parts = pl_curve_is_closed (arc) ? 2 : 1;
  double sweep = fabs (arc->sweep) / n_parts,
         margin = fabs (sweep - G_PI) < 1e-6 ? self->step * self->unit : 0;

  for (int k = 1; k <= n_parts; k++)
    {
      write_point (self, " A", pl_vec2_sub (arc->radii, (PlVec2){ margin, margin }));
      write_number (self, atan2 (arc->axis.y, arc->axis.x) * 180 / G_PI);
      write_point (
          self, sweep > G_PI + 1e-6 ? (arc->sweep > 0 ? " 1 1" : " 1 0") : (arc->sweep > 0 ? " 0 1" : " 0 0"),
          k == n_parts ? arc->to : pl_curve_get_point (arc, 0.5));
    }
}

char *
pl_path_format (const PlPath *self, double unit, int digits)
{
  double largest = fmax (pl_vec2_norm (self->low), pl_vec2_norm (self->high)) / unit;
  Writer writer = { g_string_new (NULL), unit, pow (10, ceil (log10 (largest)) - digits) };

  for (const PlSubpath *subpath = self->subpaths; subpath < self->subpaths + self->n_subpaths; subpath++)
    {
      const PlCurve *first = self->curves + subpath->first, *last = first + subpath->n_curves - 1;

      write_point (&writer, subpath == self->subpaths ? "M" : " M", first->from);
      for (const PlCurve *curve = first; curve <= last; curve++)
        if (curve->kind == PL_CURVE_BEZIER)
          {
            write_point (&writer, " C", curve->controls[0]);
            write_point (&writer, "", curve->controls[1]);
            write_point (&writer, "", curve->to);
          }
        else if (curve->kind != PL_CURVE_LINE)
          write_arc (&writer, curve);
        else if (curve < last || !subpath->is_closed)
          write_point (&writer, " L", curve->to);
      g_string_append (writer.text, subpath->is_closed ? " Z" : "");
    }
  return g_string_free (writer.text, FALSE);
}
