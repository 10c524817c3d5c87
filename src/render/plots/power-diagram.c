#include "plots/power-diagram.h"

#include "text/numbers.h"
#include "text/power-captions.h"
#include "text/text.h"

#include <glib/gi18n.h>

#define MARGIN 12
#define HEADING_HEIGHT 24
#define SUM_HEIGHT 30
#define ROW_HEIGHT 24
#define STORE_HEIGHT 44
#define MAX_WIDTH 900

/* Of the whole width. */
#define LIST_FRACTION 0.29
#define STORE_FRACTION 0.25

#define MIN_ARROW_WIDTH 1.5
#define MAX_ARROW_WIDTH 12

typedef struct
{
  cairo_t *cr;
  const PlPalette *palette;
  const PlPowerTable *table;
  cairo_rectangle_t box, stores[2];
} Diagram;

/* Its width goes with the root of the power, so that a small loss still shows. A negative power turns it
 * round. */
static void
draw_arrow (const Diagram *self, PlVec2 from, PlVec2 to, double power, PlColour colour)
{
  double width = fmax (MAX_ARROW_WIDTH * sqrt (fmin (fabs (power) / self->table->scale, 1)), MIN_ARROW_WIDTH);
  PlVec2 tail = power < 0 ? to : from, tip = power < 0 ? from : to;
  PlVec2 along = pl_vec2_scale (pl_vec2_sub (tip, tail), 1 / pl_vec2_distance (tip, tail));
  PlVec2 neck = power != 0 ? pl_vec2_add_scaled (tip, along, -(7 + 0.7 * width)) : tip;

  pl_set_colour (self->cr, power != 0 ? colour : self->palette->grid, 1);
  cairo_set_line_width (self->cr, width);
  cairo_move_to (self->cr, tail.x, tail.y);
  cairo_line_to (self->cr, neck.x + along.x / 2, neck.y + along.y / 2);
  cairo_stroke (self->cr);
  cairo_move_to (self->cr, tip.x, tip.y);
  for (int side = -1; side <= 1 && power != 0; side += 2)
    {
      PlVec2 barb = pl_vec2_add_scaled (neck, pl_vec2_perp (along), side * (3.5 + 0.7 * width));

      cairo_line_to (self->cr, barb.x, barb.y);
    }
  cairo_fill (self->cr);
}

static void
draw_label (const Diagram *self, PlVec2 at, double anchor, double max_width, gboolean is_bold,
            const char *text)
{
  pl_text_draw (self->cr, at, (PlTextStyle){ PL_TEXT_SIZE, is_bold, { anchor, 0.5 }, max_width }, text);
}

/* A gauge that is full at the recent peak of H. */
static void
draw_store (const Diagram *self, int index, const char *name, PlColour colour)
{
  cairo_rectangle_t box = self->stores[index];
  double energy = self->table->energies[index];
  g_autofree char *value = pl_power_table_format_energy (self->table, energy);

  cairo_save (self->cr);
  pl_add_rounded_box (self->cr, box, 6);
  cairo_clip (self->cr);
  pl_set_colour (self->cr, colour, 0.45);
  cairo_rectangle (self->cr, box.x, box.y, box.width * CLAMP (energy / self->table->recent_energy, 0, 1),
                   box.height);
  cairo_fill (self->cr);
  cairo_restore (self->cr);
  pl_set_colour (self->cr, self->palette->dim, 1);
  cairo_set_line_width (self->cr, 1.2);
  pl_add_rounded_box (self->cr, box, 6);
  cairo_stroke (self->cr);
  pl_set_colour (self->cr, self->palette->foreground, 1);
  draw_label (self, (PlVec2){ box.x + box.width / 2, box.y + 13 }, 0.5, box.width - 8, TRUE, name);
  draw_label (self, (PlVec2){ box.x + box.width / 2, box.y + box.height - 13 }, 0.5, box.width - 8, FALSE,
              value);
}

/* The inputs stand at the left, and the losses at the right. */
static void
draw_terms (const Diagram *self, const GArray *terms, gboolean is_input, const char *heading,
            const char *none)
{
  double width = LIST_FRACTION * self->box.width,
         left = self->box.x + (is_input ? 0 : self->box.width - width);
  double top = self->box.y + HEADING_HEIGHT;

  pl_set_colour (self->cr, self->palette->foreground, 1);
  draw_label (self, (PlVec2){ left, self->box.y + HEADING_HEIGHT / 2.0 }, 0, width, TRUE, heading);
  pl_set_colour (self->cr, self->palette->dim, 1);
  if (terms->len == 0)
    draw_label (self, (PlVec2){ left, top + ROW_HEIGHT / 2.0 }, 0, width, FALSE, none);
  for (guint k = 0; k < terms->len; k++)
    {
      const PlPowerTerm *term = &g_array_index (terms, PlPowerTerm, k);
      g_autofree char *value = pl_power_table_format (self->table, term->power);
      cairo_rectangle_t store = self->stores[term->strains];
      double y = top + (k + 0.5) * ROW_HEIGHT, end = store.y + store.height * (k + 0.5) / terms->len;

      pl_set_colour (self->cr, self->palette->foreground, 1);
      draw_label (self, (PlVec2){ left, y }, 0, width - 84, FALSE, term->name);
      draw_label (self, (PlVec2){ left + width, y }, 1, 82, FALSE, value);
      if (is_input)
        draw_arrow (self, (PlVec2){ left + width + 8, y }, (PlVec2){ store.x - 4, end }, term->power,
                    self->palette->series[2]);
      else
        draw_arrow (self, (PlVec2){ store.x + store.width + 4, end }, (PlVec2){ left - 8, y }, term->power,
                    self->palette->series[3]);
    }
}

static void
draw_exchange (const Diagram *self)
{
  double x = self->stores[0].x + 0.3 * self->stores[0].width, top = self->stores[0].y + STORE_HEIGHT + 3,
         bottom = self->stores[1].y - 3;
  g_autofree char *value = pl_power_table_format (self->table, fabs (self->table->exchange));

  draw_arrow (self, (PlVec2){ x, top }, (PlVec2){ x, bottom }, self->table->exchange, self->palette->dim);
  pl_set_colour (self->cr, self->palette->foreground, 1);
  draw_label (self, (PlVec2){ x + 16, (top + bottom) / 2 }, 0, 82, FALSE, value);
}

void
pl_power_diagram_draw (cairo_t *cr, const PlScene *scene, cairo_rectangle_t box)
{
  double width = fmin (box.width - 2 * MARGIN, MAX_WIDTH), height = box.height - SUM_HEIGHT - MARGIN;
  g_autoptr (PlPowerTable) table =
      pl_power_table_new (scene, MAX ((int) ((height - HEADING_HEIGHT) / ROW_HEIGHT), 2));
  Diagram self = { cr, scene->palette, table,
                   .box = { box.x + (box.width - width) / 2, box.y + MARGIN / 2.0, width, height } };

  if (table == NULL)
    return;

  g_autofree char *sum = pl_power_table_describe_sum (table);

  for (int k = 0; k < 2; k++)
    self.stores[k] = (cairo_rectangle_t){ round (box.x + (box.width - STORE_FRACTION * width) / 2),
                                          round (self.box.y + 8
                                                 + k * fmax (height - STORE_HEIGHT - 10, STORE_HEIGHT + 24)),
                                          round (STORE_FRACTION * width), STORE_HEIGHT };
  draw_store (&self, 0, _ ("Kinetic energy"), scene->palette->series[4]);
  draw_store (&self, 1, _ ("Strain energy"), scene->palette->series[5]);
  draw_exchange (&self);
  draw_terms (&self, table->inputs, TRUE, _ ("In through the ports, yᵀu"), _ ("None: no load acts"));
  draw_terms (&self, table->losses, FALSE, _ ("Losses"), _ ("None: nothing damps it"));
  pl_set_colour (cr, scene->palette->foreground, 1);
  pl_text_draw (cr, (PlVec2){ box.x + box.width / 2, box.y + box.height - SUM_HEIGHT / 2.0 },
                (PlTextStyle){ 15, TRUE, { 0.5, 0.5 }, width }, sum);
}
