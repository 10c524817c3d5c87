#include "plots/statics-summary.h"

#include "model/devices.h"
#include "plots/statics-sections.h"
#include "scene/reactions.h"
#include "text/captions.h"
#include "text/numbers.h"
#include "text/pair-captions.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define MARGIN 14
#define QUANTITIES_WIDTH 268
#define REACTIONS_WIDTH 196
#define PAIR_WIDTH 470
#define VALUE_WIDTH 104
#define CHANGE_WIDTH 72
#define MIN_PLOT_WIDTH 180
#define N_LINES (PL_N_TABULATED_FIELDS + 1)
#define MAX_FORCE_LINES (N_LINES - 4) /* beside two headings, the load and a probe */
#define MAX_LINE_HEIGHT 30
#define DIGITS 4

/* A column of labelled values, filled from the top. */
typedef struct
{
  cairo_t *cr;
  const PlPalette *palette;
  cairo_rectangle_t line;
  GString *text; /* receives the lines if `cr` is NULL */
} Table;

static cairo_rectangle_t
get_first_line (const PlScene *scene, cairo_rectangle_t box)
{
  return (cairo_rectangle_t){ box.x + MARGIN, box.y + 8,
                              pl_scene_get_pinned_result (scene) != NULL ? PAIR_WIDTH : QUANTITIES_WIDTH,
                              fmin (floor ((box.height - 14) / N_LINES), MAX_LINE_HEIGHT) };
}

/* A line with no value is a heading. */
static void
draw_line (Table *table, const char *label, const char *value)
{
  cairo_rectangle_t *line = &table->line;
  PlTextStyle style = { .size = PL_TEXT_SIZE, .bold = value == NULL, .anchor = { 1, 0.5 } };
  double middle = line->y + line->height / 2;

  pl_set_colour (table->cr, table->palette->foreground, 1);
  style.max_width = line->width - 18
                    - pl_text_draw (table->cr, (PlVec2){ line->x + line->width - 6, middle }, style,
                                    value != NULL ? value : "");
  style.anchor.x = 0;
  pl_set_colour (table->cr, value != NULL ? table->palette->dim : table->palette->foreground, 1);
  pl_text_draw (table->cr, (PlVec2){ line->x + 6, middle }, style, label);
  line->y += line->height;
}

static void
add_line (Table *table, const char *label, const char *value)
{
  if (table->cr == NULL)
    g_string_append_printf (table->text, "%s: %s\n", label, value != NULL ? value : "");
  else
    draw_line (table, label, value);
}

static void
add_value (Table *table, const char *label, double value, const char *unit)
{
  g_autofree char *text = pl_format_si (value, unit, DIGITS);

  add_line (table, label, text);
}

static void
highlight_line (const Table *table)
{
  if (table->cr == NULL)
    return;
  pl_set_colour (table->cr, table->palette->accent, 0.18);
  pl_add_rounded_box (table->cr, table->line, 5);
  cairo_fill (table->cr);
}

/* A label, the values of the two plates, and the change. */
static void
add_cells (Table *table, const char *const cells[4], gboolean is_heading)
{
  const cairo_rectangle_t *line = &table->line;
  double right = line->x + line->width - 6, middle = line->y + line->height / 2;

  if (table->cr == NULL)
    {
      g_string_append_printf (table->text, "%s: %s; %s; %s\n", cells[0], cells[1], cells[2], cells[3]);
      return;
    }
  pl_set_colour (table->cr, table->palette->foreground, 1);
  for (int k = 3; k > 0; k--)
    {
      double width = k == 3 ? CHANGE_WIDTH : VALUE_WIDTH;

      pl_text_draw (table->cr, (PlVec2){ right, middle },
                    (PlTextStyle){ PL_TEXT_SIZE, is_heading, { 1, 0.5 }, width - 6 }, cells[k]);
      right -= width;
    }
  pl_set_colour (table->cr, is_heading ? table->palette->foreground : table->palette->dim, 1);
  pl_text_draw (table->cr, (PlVec2){ line->x + 6, middle },
                (PlTextStyle){ PL_TEXT_SIZE, is_heading, { 0, 0.5 }, right - line->x - 6 }, cells[0]);
  table->line.y += line->height;
}

static char *
format_peak (const PlStaticStudy *statics, int quantity)
{
  g_autofree char *value = pl_format_si (pl_static_study_get_largest (statics, quantity),
                                         pl_field_quantity_get (quantity)->unit, DIGITS);

  return g_strconcat (pl_static_study_is_singular (statics, quantity) ? "* " : "", value, NULL);
}

static void
compare_quantities (Table *table, const PlScene *scene)
{
  g_auto (GStrv) names = pl_caption_pair_names (scene);

  add_cells (table, (const char *[]){ _ ("Largest values"), names[0], names[1], _ ("Change") }, TRUE);
  for (int k = 0; k < PL_N_TABULATED_FIELDS; k++)
    {
      g_autofree char *label = pl_caption_field (k);
      g_autofree char *before = format_peak (scene->pinned->statics, k);
      g_autofree char *after = format_peak (scene->statics, k);
      g_autofree char *change =
          pl_caption_change (pl_static_study_get_change (scene->statics, scene->pinned->statics, k));

      if (k == scene->view.quantity)
        highlight_line (table);
      add_cells (table, (const char *[]){ label, before, after, change }, FALSE);
    }
}

static void
list_quantities (Table *table, const PlScene *scene)
{
  add_line (table, _ ("Largest values"), NULL);
  for (int k = 0; k < PL_N_TABULATED_FIELDS; k++)
    {
      const PlFieldQuantity *quantity = pl_field_quantity_get (k);
      g_autofree char *label = g_strdup_printf ("%s %s%s", _ (pl_field_keyword (k)->label), quantity->symbol,
                                                pl_static_study_is_singular (scene->statics, k) ? " *" : "");

      if (k == scene->view.quantity)
        highlight_line (table);
      add_value (table, label, pl_static_study_get_largest (scene->statics, k), quantity->unit);
    }
}

static void
add_moment (Table *table, const PlStaticStudy *statics, const char *name, double moment)
{
  double extent = pl_geometry_get_extent (statics->plate->geometry);
  g_autofree char *label = g_strdup_printf (_ ("%s moment"), name);

  add_value (table, label, extent * pl_static_study_drop_noise (statics, moment / extent), "N·m");
}

static gboolean
is_post (const PlPlate *plate, int tag)
{
  return tag >= plate->n_edges && pl_plate_get_local_support (plate, tag)->place == PL_SUPPORT_POST;
}

/* Returns the number of lines, which is 0 if they are more than `room`. A post has a moment about each axis.
 */
static int
list_moments (Table *table, const PlStaticStudy *statics, int room)
{
  g_autoptr (GArray) tags = pl_reactions_list (statics->plate, PL_NORMAL_ROTATION);
  int n_lines = (int) tags->len;

  for (guint k = 0; k < tags->len; k++)
    n_lines += is_post (statics->plate, g_array_index (tags, int, k));
  if (n_lines > room)
    return 0;
  for (guint k = 0; k < tags->len; k++)
    {
      int tag = g_array_index (tags, int, k);
      g_autofree char *name = pl_plate_describe_tag (statics->plate, tag);

      if (!is_post (statics->plate, tag))
        add_moment (table, statics, name, statics->reactions.moments[tag]);
      for (int axis = 0; axis < 2 && is_post (statics->plate, tag); axis++)
        {
          g_autofree char *part = g_strconcat (name, axis == 0 ? " θx" : " θy", NULL);

          add_moment (table, statics, part,
                      axis == 0 ? statics->reactions.couples[tag].x : statics->reactions.couples[tag].y);
        }
    }
  return n_lines;
}

/* Velocity feedback does not push at rest. Returns the number of lines. */
static int
list_actuators (Table *table, const PlStaticStudy *statics)
{
  const PlPlate *plate = statics->plate;
  double force = 0;

  if (!pl_plate_has_law (plate, PL_LAW_POSITION) && !pl_plate_has_law (plate, PL_LAW_LQR))
    return 0;
  for (int k = 0; k < plate->n_actuators; k++)
    force += statics->reactions.devices[plate->n_absorbers + k];
  add_value (table, plate->n_actuators == 1 ? plate->actuators->name : _ ("Actuators"),
             pl_static_study_drop_noise (statics, force), "N");
  return 1;
}

/* Returns the number of lines. Where the supports are too many, the last line has the sum of the smallest. */
static int
list_forces (Table *table, const PlStaticStudy *statics, int room)
{
  g_autoptr (GArray) tags = pl_reactions_list (statics->plate, PL_DEFLECTION);
  int count = (int) tags->len, n_named = count > room ? room - 1 : count;
  g_autofree char *label =
      g_strdup_printf (ngettext ("%d other", "%d others", count - n_named), count - n_named);
  double rest = 0;

  if (n_named < count)
    pl_reactions_sort (tags, statics);
  for (int k = 0; k < count; k++)
    {
      double force = statics->reactions.forces[g_array_index (tags, int, k)];
      g_autofree char *name = pl_plate_describe_tag (statics->plate, g_array_index (tags, int, k));

      if (k < n_named)
        add_value (table, name, pl_static_study_drop_noise (statics, force), "N");
      else
        rest += force;
    }
  if (n_named < count)
    add_value (table, label, pl_static_study_drop_noise (statics, rest), "N");
  return MIN (count, room);
}

static void
list_reactions (Table *table, const PlStaticStudy *statics)
{
  add_line (table, _ ("Reactions, towards +w"), NULL);

  int n_lines = list_actuators (table, statics);

  n_lines += 2 + list_forces (table, statics, MAX_FORCE_LINES - n_lines);
  add_value (table, _ ("Total load"), pl_static_study_drop_noise (statics, statics->reactions.load), "N");

  /* The moments must leave room for a heading and a probe. */
  n_lines += list_moments (table, statics, N_LINES - 2 - n_lines);

  add_line (table, _ ("Deflection at the probes"), NULL);
  for (int i = 0; i < statics->n_probes && ++n_lines < N_LINES; i++)
    if (n_lines == N_LINES - 1 && i + 1 < statics->n_probes)
      add_line (table, _ ("The rest are in the CSV"), "");
    else
      {
        double w = pl_static_study_evaluate (statics, PL_FIELD_W, statics->probes[i].point);

        add_value (table, statics->probes[i].name,
                   fabs (w) > 1e-9 * fabs (statics->extrema[PL_FIELD_W].value) ? w : 0, "m");
      }
}

/* The reactions of two plates stand beside their edges. */
static void
list_all (Table *table, const PlScene *scene)
{
  cairo_rectangle_t first_line = table->line;

  if (pl_scene_get_pinned_result (scene) != NULL)
    {
      compare_quantities (table, scene);
      return;
    }
  list_quantities (table, scene);
  table->line = (cairo_rectangle_t){ first_line.x + QUANTITIES_WIDTH + MARGIN, first_line.y, REACTIONS_WIDTH,
                                     first_line.height };
  list_reactions (table, scene->statics);
}

void
pl_statics_summary_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box, double pointer_x)
{
  Table table = { cr, scene->palette, get_first_line (scene, box), NULL };

  list_all (&table, scene);

  double used = table.line.x + table.line.width - box.x;

  if (box.width - used > MIN_PLOT_WIDTH)
    pl_statics_sections_draw (
        cr, scene, (cairo_rectangle_t){ box.x + used, box.y, box.width - used - 6, box.height }, pointer_x);
}

char *
pl_statics_summary_describe (const PlScene *scene)
{
  Table table = { .text = g_string_new (NULL) };

  list_all (&table, scene);
  return g_string_free (table.text, FALSE);
}

int
pl_statics_summary_pick (const PlScene *scene, cairo_rectangle_t box, PlVec2 pixel)
{
  cairo_rectangle_t line = get_first_line (scene, box);
  double row = floor ((pixel.y - line.y) / line.height) - 1;

  return pixel.x < line.x + line.width && row >= 0 && row < PL_N_TABULATED_FIELDS ? (int) row : -1;
}
