#include "fem/load-integration.h"

#include "fem/point-interpolation.h"

#define PANELS_PER_PATCH 24 /* along each of its spans */
#define MIN_PANELS 2        /* along a cell */
#define PANELS_PER_SIDE 256

/* Adaptive quadrature: a panel is halved, at most this often, while two rules differ on it by more than this
 * fraction of the load. */
#define MAX_HALVINGS 4
#define TOLERANCE 1e-3

#define DIFFERENCE_STEP 1e-5 /* in the unit square */

/* Two rules of three points on [0, 1]. Only Simpson's samples the ends. */
typedef struct
{
  double points[3], weights[3];
} Rule;

static const Rule gauss = { { 0.1127016653792583, 0.5, 0.8872983346207417 },
                            { 5.0 / 18, 8.0 / 18, 5.0 / 18 } };
static const Rule simpson = { { 0, 0.5, 1 }, { 1.0 / 6, 4.0 / 6, 1.0 / 6 } };

typedef struct
{
  const PlMesh *mesh;
  PlIntensity intensity;
  gpointer data;
  double max_intensity; /* at any node */

  int cell;
  const PlPatch *patch;
  PlVec2 low, high; /* of the cell, in its patch */
  double density;   /* what the intensity is multiplied by */
} Face;

/* A part of a cell, in the cell's own coordinates. */
typedef struct
{
  PlVec2 corner, size;
  int halvings;
} Panel;

static PlVec2
get_quadrature_point (const Panel *panel, const Rule *rule, int k)
{
  return (PlVec2){ panel->corner.x + panel->size.x * rule->points[k % 3],
                   panel->corner.y + panel->size.y * rule->points[k / 3] };
}

static PlVec2
map (const Face *face, PlVec2 local, double du, double dv)
{
  return face->patch->map (face->patch, (PlVec2){ pl_vec2_lerp (face->low, face->high, local.x).x + du,
                                                  pl_vec2_lerp (face->low, face->high, local.y).y + dv });
}

/* The Jacobian determinant of the map from the unit cell. */
static double
get_jacobian (const Face *face, PlVec2 local)
{
  PlVec2 along = pl_vec2_sub (map (face, local, DIFFERENCE_STEP, 0), map (face, local, -DIFFERENCE_STEP, 0));
  PlVec2 across = pl_vec2_sub (map (face, local, 0, DIFFERENCE_STEP), map (face, local, 0, -DIFFERENCE_STEP));

  return pl_vec2_cross (along, across) / (4 * DIFFERENCE_STEP * DIFFERENCE_STEP)
         * (face->high.x - face->low.x) * (face->high.y - face->low.y);
}

/* Fills in the weighted intensity at the nine points of a rule, and returns their sum. */
static double
apply_rule (const Face *face, const Panel *panel, const Rule *rule, double terms[9])
{
  double mean = 0;

  for (int k = 0; k < 9; k++)
    {
      terms[k] = rule->weights[k % 3] * rule->weights[k / 3]
                 * face->intensity (face->data, map (face, get_quadrature_point (panel, rule, k), 0, 0));
      mean += terms[k];
    }
  return mean;
}

static void
add_panel (const Face *face, const Panel *panel, const double terms[9], double *loads)
{
  const PlMesh *mesh = face->mesh;
  const int *nodes = pl_mesh_get_cell (mesh, face->cell);
  double shapes[PL_MAX_NODES * PL_MAX_NODES];

  for (int k = 0; k < 9; k++)
    if (terms[k] != 0)
      {
        PlVec2 local = get_quadrature_point (panel, &gauss, k);
        double force = face->density * terms[k] * panel->size.x * panel->size.y * get_jacobian (face, local);

        pl_evaluate_shape_functions (mesh, face->cell, local, shapes);
        for (int m = 0; m < mesh->basis.n * mesh->basis.n; m++)
          loads[nodes[m]] += force * shapes[m];
      }
}

static void
integrate_panel (const Face *face, Panel root, double *loads)
{
  Panel stack[3 * MAX_HALVINGS + 1] = { root };

  for (int count = 1; count > 0;)
    {
      Panel panel = stack[--count];
      double terms[9], coarse = apply_rule (face, &panel, &simpson, terms);
      double fine = apply_rule (face, &panel, &gauss, terms);
      PlVec2 half = { panel.size.x / 2, panel.size.y / 2 };

      if (panel.halvings < MAX_HALVINGS
          && fabs (fine - coarse) > TOLERANCE * fmax (face->max_intensity, fabs (fine)))
        for (int k = 0; k < 4; k++)
          stack[count++] = (Panel){ { panel.corner.x + (k % 2) * half.x, panel.corner.y + (k >= 2) * half.y },
                                    half,
                                    panel.halvings + 1 };
      else
        add_panel (face, &panel, terms, loads);
    }
}

void
pl_integrate_load_over_face (const PlMesh *mesh, PlIntensity intensity, gpointer data, gboolean per_mass,
                             double *loads)
{
  Face face = { .mesh = mesh, .intensity = intensity, .data = data };

  for (int i = 0; i < mesh->n_nodes; i++)
    face.max_intensity = fmax (face.max_intensity, fabs (intensity (data, mesh->nodes[i])));
  for (; face.cell < mesh->n_cells; face.cell++)
    {
      const PlCell *cell = &mesh->cells[face.cell];

      face.patch = &mesh->blocks[cell->block].patch;
      face.low = cell->low;
      face.high = cell->high;
      face.density = per_mass ? pl_mesh_get_section (mesh, face.cell)->mass : 1;

      int n_u = MAX ((int) ceil (PANELS_PER_PATCH * (face.high.x - face.low.x)), MIN_PANELS);
      int n_v = MAX ((int) ceil (PANELS_PER_PATCH * (face.high.y - face.low.y)), MIN_PANELS);

      for (int b = 0; b < n_v; b++)
        for (int a = 0; a < n_u; a++)
          integrate_panel (
              &face, (Panel){ { (double) a / n_u, (double) b / n_v }, { 1.0 / n_u, 1.0 / n_v }, 0 }, loads);
    }
}

static void
integrate_side (const PlMesh *mesh, const PlMeshSide *side, PlIntensity intensity, gpointer data,
                double *loads)
{
  PlVec2 start = mesh->nodes[pl_mesh_get_side_node (mesh, side, 0)], offsets[PL_MAX_NODES];
  double jacobians[PL_MAX_NODES], shapes[PL_MAX_NODES];
  int n = mesh->basis.n;

  for (int m = 0; m < n; m++)
    {
      offsets[m] = pl_vec2_sub (mesh->nodes[pl_mesh_get_side_node (mesh, side, m)], start);
      jacobians[m] = pl_mesh_get_side_jacobian (mesh, side, m);
    }
  for (int panel = 0; panel < PANELS_PER_SIDE; panel++)
    for (int k = 0; k < 3; k++)
      {
        PlVec2 point = start;
        double jacobian = 0;

        pl_basis_evaluate (&mesh->basis, (panel + gauss.points[k]) / PANELS_PER_SIDE, shapes);
        for (int m = 0; m < n; m++)
          {
            point = pl_vec2_add_scaled (point, offsets[m], shapes[m]);
            jacobian += shapes[m] * jacobians[m];
          }

        double force = gauss.weights[k] / PANELS_PER_SIDE * jacobian * intensity (data, point);

        for (int m = 0; m < n; m++)
          loads[pl_mesh_get_side_node (mesh, side, m)] += force * shapes[m];
      }
}

void
pl_integrate_load_along_edge (const PlMesh *mesh, int tag, PlIntensity intensity, gpointer data,
                              double *loads)
{
  for (const PlMeshSide *side = mesh->sides; side < mesh->sides + mesh->n_sides; side++)
    if (side->tag == tag)
      integrate_side (mesh, side, intensity, data, loads);
}
