#include "model/formula.h"
#include "parts.h"

/* In the world's units, where the plate is 1 across. */
#define PIN_HEIGHT 0.06
#define ARROW_LENGTH 0.15

#define ARROW_COLOUR ((PlColour){ 0.96, 0.76, 0.07 })
#define N_ALONG_EDGE 8
#define N_ACROSS_FACE 3

PlVector
pl_locate_probe (const PlScene *scene, int index)
{
  return pl_vector3_along (pl_scene_follow (scene, pl_history_get_probe (scene->history, index)->point, 1),
                           PL_UP, PIN_HEIGHT);
}

/* Stands on the upper face, and points up for a positive `size` of at most 1. */
static void
add_arrow (PlSolid *solid, PlVector foot, double size)
{
  double length = ARROW_LENGTH * fabs (size), head = fmin (0.04, 0.6 * length), sign = copysign (1, size);
  PlVector tail = pl_vector3_along (foot, PL_UP, size > 0 ? 0 : length);
  PlVector neck = pl_vector3_along (tail, PL_UP, sign * (length - head));

  pl_solid_add_rod (solid, tail, neck, 0.12 * head, 0.12 * head);
  pl_solid_add_rod (solid, neck, pl_vector3_along (neck, PL_UP, sign * head), 0.36 * head, 0);
}

static int
choose_points (const PlOutline *outline, const PlLoad *load, PlPoint *points)
{
  PlLoadPlace place = pl_load_kind_get (load->type)->place;
  int n = 0;

  if (place == PL_ON_SPOT)
    points[n++] = load->point;
  for (int k = 0; place == PL_ON_EDGE && k < N_ALONG_EDGE; k++)
    points[n++] = pl_edge_get_point (&outline->edges[load->edge], (k + 0.5) / N_ALONG_EDGE);
  for (int j = 0; place == PL_ON_FACE && j < N_ACROSS_FACE; j++)
    for (int i = 0; i < N_ACROSS_FACE; i++)
      {
        points[n].x = pl_point_between (outline->low, outline->high, (i + 0.5) / N_ACROSS_FACE).x;
        points[n].y = pl_point_between (outline->low, outline->high, (j + 0.5) / N_ACROSS_FACE).y;
        n += pl_outline_contains (outline, points[n]);
      }
  return n;
}

static void
add_load (PlSolid *solid, const PlScene *scene, const PlLoad *load)
{
  g_autoptr (PlFormula) signal = pl_formula_new (load->signal, PL_FORMULA_TIME, NULL);
  g_autoptr (PlFormula) profile = pl_formula_new (load->profile, PL_FORMULA_PLACE, NULL);
  PlPoint points[N_ALONG_EDGE + N_ACROSS_FACE * N_ACROSS_FACE];
  int n = choose_points (&scene->plate->outline, load, points);
  double level = pl_formula_at_time (signal, scene->frame->time, scene->history->plan.period), largest = 0;

  level = CLAMP (level, -1, 1) * (load->value > 0 ? 1 : -(load->value < 0))
          * (load->type == PL_LOAD_GRAVITY ? -0.6 : 1);
  for (int k = 0; k < n; k++)
    largest = fmax (largest, fabs (pl_formula_at_place (profile, points[k])));
  for (int k = 0; k < n; k++)
    {
      double size = level * pl_formula_at_place (profile, points[k]) / largest;

      if (isfinite (size) && fabs (size) > 0.02)
        add_arrow (solid, pl_scene_follow (scene, points[k], 1), size);
    }
}

void
pl_add_markers (PlSolid *solid, const PlScene *scene)
{
  if (scene->history == NULL)
    return;

  solid->finish = PL_FINISH_PLAIN;
  for (int i = 0; i < scene->history->n_probes; i++)
    {
      PlVector head = pl_locate_probe (scene, i);

      solid->colour = scene->palette->series[i % PL_N_SERIES];
      pl_solid_add_ball (solid, head, 0.013);
      pl_solid_add_line (solid, pl_vector3_along (head, PL_UP, -PIN_HEIGHT), head, 1.5, scene->palette->ink);
    }

  solid->colour = ARROW_COLOUR;
  for (int i = 0; i < scene->plate->n_loads; i++)
    if (pl_load_kind_get (scene->plate->loads[i].type)->freedom == PL_DEFLECTION)
      add_load (solid, scene, &scene->plate->loads[i]);
}
