/* One vector holds (w, θx, θy, t) at a node, where t = θ · ∂x/∂ξ along the grid line in hand. A sum along
 * that line then gives the three slopes and the tied t together, and the shear strain is the first number
 * less the last. */
#include "fem/schemes/spectral-kernel.h"

#include "linalg/simd.h"

#include <string.h>

/* A vector that straddles two cache lines takes twice as long to load. */
#define ALIGNED __attribute__ ((aligned (sizeof (PlQuad))))

#define MOST_HALF ((PL_MAX_NODES + 1) / 2)
#define MOST_NODES (PL_MAX_NODES * PL_MAX_NODES)
#define REVERSE(quad) ((PlQuad){ (quad)[3], (quad)[2], (quad)[1], (quad)[0] })

/* The matrix W of a line, three times the basis's slope and then its tie, is its own mirror image but for the
 * sign of the slopes. So it is kept as the halves that act on the even and the odd part of a line. */
typedef struct
{
  PlQuad even[MOST_HALF][MOST_HALF], odd[MOST_HALF][MOST_HALF];
} Folded;

struct PlKernel
{
  Folded weights, transposed;

  /* With the vectors X and Y of the slopes along x and y, the fluxes along x are (qx, Mxx, Mxy, −qx) = own[0]
   * X + shear rev X + cross[0] rev Y, and likewise along y. */
  PlQuad own[2], shear, cross[2];

  PlSpace *space;
  PlMetric *metrics;
};

static void
fold (const PlBasis *basis, gboolean transposed, Folded *folded)
{
  int n = basis->n;

  for (int i = 0; 2 * i < n; i++)
    for (int k = 0; k < n; k++)
      {
        double slope = transposed ? basis->slope[k][i] : basis->slope[i][k],
               tie = transposed ? basis->tie[k][i] : basis->tie[i][k];
        PlQuad half = (PlQuad){ slope, slope, slope, tie } / 2;

        folded->even[i][MIN (k, n - 1 - k)] += half;
        folded->odd[i][MIN (k, n - 1 - k)] += 2 * k < n ? half : -half;
      }
}

PlKernel *
pl_kernel_new (const PlPlate *plate, const PlSpace *space, PlMetric *metrics)
{
  const PlBasis *basis = &space->mesh->basis;
  double D = pl_plate_get_bending_rigidity (plate), S = pl_plate_get_shear_rigidity (plate);
  double nu = pl_plate_get_bending_poisson (plate), twist = D * (1 - nu) / 2;
  PlKernel *self = g_aligned_alloc0 (1, sizeof (PlKernel), sizeof (PlQuad));

  *self = (PlKernel){
    .space = pl_space_ref (space),
    .metrics = metrics,
    .own = { { S, D, twist, S }, { S, twist, D, S } },
    .shear = { -S, 0, 0, -S },
    .cross = { { 0, nu * D, twist, 0 }, { 0, twist, nu * D, 0 } },
  };
  fold (basis, FALSE, &self->weights);
  fold (basis, TRUE, &self->transposed);
  return self;
}

void
pl_kernel_free (PlKernel *self)
{
  pl_space_unref (self->space);
  g_free (self->metrics);
  g_aligned_free (self);
}

/* Multiplies each of a cell's n lines by a matrix. A line's nodes are `along` apart, and the lines `across`.
 * The middle node of a line is its own mirror image, and so counts twice in the even part. */
PL_BODY void
sum_lines (int n, const Folded *matrix, gssize along, gssize across, PlQuad *cell)
{
  for (PlQuad *line = cell; line < cell + n * across; line += across)
    {
      PlQuad even[MOST_HALF], odd[MOST_HALF];

      for (int k = 0; 2 * k < n; k++)
        {
          even[k] = line[k * along] + line[(n - 1 - k) * along];
          odd[k] = line[k * along] - line[(n - 1 - k) * along];
        }
      for (int i = 0; 2 * i < n; i++)
        {
          PlQuad from_even = matrix->even[i][0] * even[0], from_odd = matrix->odd[i][0] * odd[0];

          for (int k = 1; 2 * k < n; k++)
            from_even += matrix->even[i][k] * even[k];
          for (int k = 1; 2 * k < n - 1; k++)
            from_odd += matrix->odd[i][k] * odd[k];
          line[(n - 1 - i) * along] = (PlQuad){ -1, -1, -1, 1 } * (from_even - from_odd);
          line[i * along] = from_even + from_odd;
        }
    }
}

PL_BODY void
add_cell (const PlKernel *self, int n, const int *nodes, const PlMetric *metrics, const PlQuad *u, PlQuad *f)
{
  ALIGNED PlQuad xi[MOST_NODES], eta[MOST_NODES];

  for (int m = 0; m < n * n; m++)
    {
      PlQuad value = u[nodes[m]],
             products = PL_QUAD (metrics[m].tangents) * (PlQuad){ value[1], value[2], value[1], value[2] };
      PlQuad t = products + (PlQuad){ products[1], products[0], products[3], products[2] };

      xi[m] = (PlQuad){ value[0], value[1], value[2], t[1] };
      eta[m] = (PlQuad){ value[0], value[1], value[2], t[3] };
    }
  sum_lines (n, &self->weights, 1, n, xi);
  sum_lines (n, &self->weights, n, 1, eta);

  for (int m = 0; m < n * n; m++)
    {
      const PlPoint *g = metrics[m].gradients;
      PlQuad x = g[0].x * xi[m] + g[1].x * eta[m], y = g[0].y * xi[m] + g[1].y * eta[m];
      PlQuad flux_x = self->own[0] * x + self->shear * REVERSE (x) + self->cross[0] * REVERSE (y);
      PlQuad flux_y = self->own[1] * y + self->shear * REVERSE (y) + self->cross[1] * REVERSE (x);

      xi[m] = g[0].x * flux_x + g[0].y * flux_y;
      eta[m] = g[1].x * flux_x + g[1].y * flux_y;
    }

  sum_lines (n, &self->transposed, 1, n, xi);
  sum_lines (n, &self->transposed, n, 1, eta);
  for (int m = 0; m < n * n; m++)
    {
      const PlPoint *t = metrics[m].tangents;
      PlQuad turn = { 0, xi[m][3] * t[0].x + eta[m][3] * t[1].x, xi[m][3] * t[0].y + eta[m][3] * t[1].y, 0 };

      f[nodes[m]] -= xi[m] + eta[m] + turn;
    }
}

PL_BODY void
add_cells (const PlKernel *self, int n, const PlQuad *u, PlQuad *f)
{
  const PlMesh *mesh = self->space->mesh;

  for (gssize first = 0; first < (gssize) mesh->n_cells * n * n; first += (gssize) n * n)
    add_cell (self, n, mesh->cell_nodes + first, self->metrics + first, u, f);
}

/* Most nodes have their three unknowns in a row, along x and y. */
PL_BODY gboolean
is_plain (const PlNodeUnknowns *node)
{
  return node->w != PL_HELD && node->theta[1] == node->w + 2;
}

/* The orders that runs use by default have their loops unrolled. */
PL_BODY void
apply_body (const PlKernel *self, const double *a, double *force, PlQuad *u)
{
  const PlSpace *space = self->space;
  int n_nodes = space->mesh->n_nodes, n = space->mesh->basis.n;
  PlQuad *f = u + n_nodes;

  for (int i = 0; i < n_nodes; i++)
    {
      int first = space->nodes[i].w;
      PlValue value = is_plain (&space->nodes[i]) ? (PlValue){ a[first], { a[first + 1], a[first + 2] } }
                                                  : pl_space_get_value (space, a, i);

      u[i] = (PlQuad){ value.w, value.theta.x, value.theta.y, 0 };
      f[i] = (PlQuad){ 0 };
    }

  if (n == 5)
    add_cells (self, 5, u, f);
  else if (n == 7)
    add_cells (self, 7, u, f);
  else if (n == 8)
    add_cells (self, 8, u, f);
  else
    add_cells (self, n, u, f);

  memset (force, 0, sizeof (double) * space->n_unknowns);
  for (int i = 0; i < n_nodes; i++)
    if (is_plain (&space->nodes[i]))
      memcpy (force + space->nodes[i].w, &f[i], sizeof (double[3]));
    else
      pl_space_add_value (space, force, i, (PlValue){ f[i][0], { f[i][1], f[i][2] } });
}

PL_DISPATCH (apply, apply_body, (const PlKernel *self, const double *a, double *force, PlQuad *u),
             (self, a, force, u))

void
pl_kernel_apply (const PlKernel *self, const double *a, double *force, double *work)
{
  apply (self, a, force, (PlQuad *) (work + -GPOINTER_TO_SIZE (work) % sizeof (PlQuad) / sizeof (double)));
}
