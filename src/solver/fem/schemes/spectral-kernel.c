/* One vector holds (w, θx, θy, t) at a node, where t = θ · ∂x/∂ξ along the grid line in hand. A sum along
 * that line then gives the three slopes and the tied t together, and the shear strain is the first number
 * less the last. */
#include "fem/schemes/spectral-kernel.h"

#include "linalg/simd.h"

#include <string.h>

/* A vector that straddles two cache lines takes twice as long to load. */
#define ALIGNED __attribute__ ((aligned (sizeof (PlDouble4))))

#define MOST_HALF ((PL_MAX_NODES + 1) / 2)
#define MOST_NODES (PL_MAX_NODES * PL_MAX_NODES)
#define REVERSE(quad) ((PlDouble4){ (quad)[3], (quad)[2], (quad)[1], (quad)[0] })

/* The matrix W of a line, three times the basis's slope and then its tie, is its own mirror image but for the
 * sign of the slopes. So it is kept as the halves that act on the even and the odd part of a line. */
typedef struct
{
  PlDouble4 even[MOST_HALF][MOST_HALF], odd[MOST_HALF][MOST_HALF];
} Folded;

struct PlSpectralKernel
{
  Folded weights, transposed;

  /* With the vectors X and Y of the slopes along x and y, the fluxes along x are (qx, Mxx, Mxy, −qx) = own[0]
   * X + shear rev X + cross[0] rev Y, and likewise along y. */
  PlDouble4 own[2], shear, cross[2];

  PlDofMap *space;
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
        PlDouble4 half = (PlDouble4){ slope, slope, slope, tie } / 2;

        folded->even[i][MIN (k, n - 1 - k)] += half;
        folded->odd[i][MIN (k, n - 1 - k)] += 2 * k < n ? half : -half;
      }
}

PlSpectralKernel *
pl_spectral_kernel_new (const PlPlate *plate, const PlDofMap *space, PlMetric *metrics)
{
  const PlBasis *basis = &space->mesh->basis;
  double D = pl_plate_get_bending_rigidity (plate), S = pl_plate_get_shear_rigidity (plate);
  double nu = pl_plate_get_bending_poisson (plate), twist = D * (1 - nu) / 2;
  PlSpectralKernel *self = g_aligned_alloc0 (1, sizeof (PlSpectralKernel), sizeof (PlDouble4));

  *self = (PlSpectralKernel){
    .space = pl_dof_map_ref (space),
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
pl_spectral_kernel_free (PlSpectralKernel *self)
{
  pl_dof_map_unref (self->space);
  g_free (self->metrics);
  g_aligned_free (self);
}

/* Multiplies each of a cell's n lines by a matrix. A line's nodes are `along` apart, and the lines `across`.
 * The middle node of a line is its own mirror image, and so counts twice in the even part. */
PL_INLINE void
sum_lines (int n, const Folded *matrix, gssize along, gssize across, PlDouble4 *cell)
{
  for (PlDouble4 *line = cell; line < cell + n * across; line += across)
    {
      PlDouble4 even[MOST_HALF], odd[MOST_HALF];

      for (int k = 0; 2 * k < n; k++)
        {
          even[k] = line[k * along] + line[(n - 1 - k) * along];
          odd[k] = line[k * along] - line[(n - 1 - k) * along];
        }
      for (int i = 0; 2 * i < n; i++)
        {
          PlDouble4 from_even = matrix->even[i][0] * even[0], from_odd = matrix->odd[i][0] * odd[0];

          for (int k = 1; 2 * k < n; k++)
            from_even += matrix->even[i][k] * even[k];
          for (int k = 1; 2 * k < n - 1; k++)
            from_odd += matrix->odd[i][k] * odd[k];
          line[(n - 1 - i) * along] = (PlDouble4){ -1, -1, -1, 1 } * (from_even - from_odd);
          line[i * along] = from_even + from_odd;
        }
    }
}

PL_INLINE void
add_cell (const PlSpectralKernel *self, int n, const int *nodes, const PlMetric *metrics, const PlDouble4 *u,
          PlDouble4 *f)
{
  ALIGNED PlDouble4 xi[MOST_NODES], eta[MOST_NODES];

  for (int m = 0; m < n * n; m++)
    {
      PlDouble4 value = u[nodes[m]], products = PL_DOUBLE4 (metrics[m].tangents)
                                                * (PlDouble4){ value[1], value[2], value[1], value[2] };
      PlDouble4 t = products + (PlDouble4){ products[1], products[0], products[3], products[2] };

      xi[m] = (PlDouble4){ value[0], value[1], value[2], t[1] };
      eta[m] = (PlDouble4){ value[0], value[1], value[2], t[3] };
    }
  sum_lines (n, &self->weights, 1, n, xi);
  sum_lines (n, &self->weights, n, 1, eta);

  for (int m = 0; m < n * n; m++)
    {
      const PlVec2 *g = metrics[m].gradients;
      PlDouble4 x = g[0].x * xi[m] + g[1].x * eta[m], y = g[0].y * xi[m] + g[1].y * eta[m];
      PlDouble4 flux_x = self->own[0] * x + self->shear * REVERSE (x) + self->cross[0] * REVERSE (y);
      PlDouble4 flux_y = self->own[1] * y + self->shear * REVERSE (y) + self->cross[1] * REVERSE (x);

      xi[m] = g[0].x * flux_x + g[0].y * flux_y;
      eta[m] = g[1].x * flux_x + g[1].y * flux_y;
    }

  sum_lines (n, &self->transposed, 1, n, xi);
  sum_lines (n, &self->transposed, n, 1, eta);
  for (int m = 0; m < n * n; m++)
    {
      const PlVec2 *t = metrics[m].tangents;
      PlDouble4 turn = { 0, xi[m][3] * t[0].x + eta[m][3] * t[1].x, xi[m][3] * t[0].y + eta[m][3] * t[1].y,
                         0 };

      f[nodes[m]] -= xi[m] + eta[m] + turn;
    }
}

PL_INLINE void
add_cells (const PlSpectralKernel *self, int n, const PlDouble4 *u, PlDouble4 *f)
{
  const PlMesh *mesh = self->space->mesh;

  for (gssize first = 0; first < (gssize) mesh->n_cells * n * n; first += (gssize) n * n)
    add_cell (self, n, mesh->cell_nodes + first, self->metrics + first, u, f);
}

/* Most nodes have their three unknowns in a row, along x and y. */
PL_INLINE gboolean
is_plain (const PlNodeDofs *node)
{
  return node->w != PL_CONSTRAINED && node->theta[1] == node->w + 2;
}

/* The orders that runs use by default have their loops unrolled. */
PL_INLINE void
apply_body (const PlSpectralKernel *self, const double *a, double *force, PlDouble4 *u)
{
  const PlDofMap *space = self->space;
  int n_nodes = space->mesh->n_nodes, n = space->mesh->basis.n;
  PlDouble4 *f = u + n_nodes;

  for (int i = 0; i < n_nodes; i++)
    {
      int first = space->nodes[i].w;
      PlDisplacement value = is_plain (&space->nodes[i])
                                 ? (PlDisplacement){ a[first], { a[first + 1], a[first + 2] } }
                                 : pl_dof_map_get_displacement (space, a, i);

      u[i] = (PlDouble4){ value.w, value.theta.x, value.theta.y, 0 };
      f[i] = (PlDouble4){ 0 };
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
      pl_dof_map_add (space, force, i, (PlDisplacement){ f[i][0], { f[i][1], f[i][2] } });
}

PL_DISPATCH (apply, apply_body, (const PlSpectralKernel *self, const double *a, double *force, PlDouble4 *u),
             (self, a, force, u))

void
pl_spectral_kernel_apply (const PlSpectralKernel *self, const double *a, double *force, double *work)
{
  apply (self, a, force,
         (PlDouble4 *) (work + -GPOINTER_TO_SIZE (work) % sizeof (PlDouble4) / sizeof (double)));
}
