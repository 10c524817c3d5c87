/* One vector holds (w, θx, θy, t) at a node, where t = θ · ∂x/∂ξ along the line of nodes in question. A sum
 * along that line then gives the three derivatives and the tied t together, and the shear strain is the first
 * number less the last. */
#include "fem/schemes/spectral-kernel.h"

#include "linalg/simd.h"

#include <string.h>

/* A vector that straddles two cache lines takes twice as long to load. */
#define ALIGNED __attribute__ ((aligned (sizeof (PlDouble4))))

#define MAX_HALF ((PL_MAX_NODES + 1) / 2)
#define MAX_CELL_NODES (PL_MAX_NODES * PL_MAX_NODES)
#define REVERSE(vector) ((PlDouble4){ (vector)[3], (vector)[2], (vector)[1], (vector)[0] })

/* The matrix W of a line, three times the basis's derivative matrix and then its tying matrix, is its own
 * mirror image but for the sign of the derivatives. So it is kept as the halves that act on the even and the
 * odd part of a line. */
typedef struct
{
  PlDouble4 even[MAX_HALF][MAX_HALF], odd[MAX_HALF][MAX_HALF];
} Folded;

/* A section's stiffness. With the vectors X and Y of the derivatives along x and y, the flux along x is
 *
 *     (qx, Mxx, Mxy, −qx) = x[0] X + x[1] rev X + x[2] Y + x[3] rev Y
 *
 * and the flux along y, (qy, Mxy, Myy, −qy), is the same with `y`. */
typedef struct
{
  PlDouble4 x[4], y[4];
  gboolean is_orthotropic; /* along x and y, so that x[2] and y[0] are zero */
} Stiffness;

typedef struct
{
  Folded weights, transposed;
  Stiffness *sections;
  PlDofMap *dofs;
  PlMetric *metrics;
} Kernel;

static void
fold (const PlBasis *basis, gboolean transposed, Folded *folded)
{
  int n = basis->n;

  for (int i = 0; 2 * i < n; i++)
    for (int k = 0; k < n; k++)
      {
        double derivative = transposed ? basis->derivative[k][i] : basis->derivative[i][k],
               tying = transposed ? basis->tying[k][i] : basis->tying[i][k];
        PlDouble4 half = (PlDouble4){ derivative, derivative, derivative, tying } / 2;

        folded->even[i][MIN (k, n - 1 - k)] += half;
        folded->odd[i][MIN (k, n - 1 - k)] += 2 * k < n ? half : -half;
      }
}

static Stiffness
arrange_stiffness (const PlSection *section)
{
  const double (*d)[3] = section->bending, (*a)[2] = section->shear;

  return (Stiffness){
    .x = { { a[0][0], d[0][0], d[2][2], a[0][0] },
           { -a[0][0], d[0][2], d[0][2], -a[0][0] },
           { a[0][1], d[0][2], d[1][2], a[0][1] },
           { -a[0][1], d[0][1], d[2][2], -a[0][1] } },
    .y = { { a[0][1], d[0][2], d[1][2], a[0][1] },
           { -a[0][1], d[2][2], d[0][1], -a[0][1] },
           { a[1][1], d[2][2], d[1][1], a[1][1] },
           { -a[1][1], d[1][2], d[1][2], -a[1][1] } },
    .is_orthotropic = a[0][1] == 0 && d[0][2] == 0 && d[1][2] == 0,
  };
}

/* Multiplies each of a cell's n lines by a matrix. A line's nodes are `along` apart, and the lines `across`.
 * The middle node of a line is its own mirror image, and so counts twice in the even part. */
PL_INLINE void
sum_lines (int n, const Folded *matrix, gssize along, gssize across, PlDouble4 *cell)
{
  for (PlDouble4 *line = cell; line < cell + n * across; line += across)
    {
      PlDouble4 even[MAX_HALF], odd[MAX_HALF];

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
add_cell (const Kernel *self, int n, const Stiffness *c, const int *nodes, const PlMetric *metrics,
          const PlDouble4 *u, PlDouble4 *f)
{
  ALIGNED PlDouble4 xi[MAX_CELL_NODES], eta[MAX_CELL_NODES];
  gboolean is_orthotropic = c->is_orthotropic;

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
      PlDouble4 flux_x = c->x[0] * x + c->x[1] * REVERSE (x) + c->x[3] * REVERSE (y);
      PlDouble4 flux_y = c->y[1] * REVERSE (x) + c->y[2] * y + c->y[3] * REVERSE (y);

      if (!is_orthotropic)
        {
          flux_x += c->x[2] * y;
          flux_y += c->y[0] * x;
        }
      xi[m] = g[0].x * flux_x + g[0].y * flux_y;
      eta[m] = g[1].x * flux_x + g[1].y * flux_y;
    }

  sum_lines (n, &self->transposed, 1, n, xi);
  sum_lines (n, &self->transposed, n, 1, eta);
  for (int m = 0; m < n * n; m++)
    {
      const PlVec2 *t = metrics[m].tangents;
      PlDouble4 moment = { 0, xi[m][3] * t[0].x + eta[m][3] * t[1].x, xi[m][3] * t[0].y + eta[m][3] * t[1].y,
                           0 };

      f[nodes[m]] -= xi[m] + eta[m] + moment;
    }
}

PL_INLINE void
add_cells (const Kernel *self, int n, const PlDouble4 *u, PlDouble4 *f)
{
  const PlMesh *mesh = self->dofs->mesh;

  for (int cell = 0; cell < mesh->n_cells; cell++)
    {
      gssize first = (gssize) cell * n * n;

      add_cell (self, n, &self->sections[pl_mesh_get_section (mesh, cell) - mesh->sections],
                mesh->cell_nodes + first, self->metrics + first, u, f);
    }
}

/* Most nodes have their three unknowns in a row, along x and y. */
PL_INLINE gboolean
is_contiguous (const PlNodeDofs *node)
{
  return node->w != PL_CONSTRAINED && node->theta[1] == node->w + 2;
}

/* The orders that runs use by default have their loops unrolled. */
PL_INLINE void
apply_body (const Kernel *self, const double *a, double *force, PlDouble4 *u)
{
  const PlDofMap *dofs = self->dofs;
  int n_nodes = dofs->mesh->n_nodes, n = dofs->mesh->basis.n;
  PlDouble4 *f = u + n_nodes;

  for (int i = 0; i < n_nodes; i++)
    {
      int first = dofs->nodes[i].w;
      PlDisplacement value = is_contiguous (&dofs->nodes[i])
                                 ? (PlDisplacement){ a[first], { a[first + 1], a[first + 2] } }
                                 : pl_dof_map_get_displacement (dofs, a, i);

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

  memset (force, 0, sizeof (double) * dofs->n_unknowns);
  for (int i = 0; i < n_nodes; i++)
    if (is_contiguous (&dofs->nodes[i]))
      memcpy (force + dofs->nodes[i].w, &f[i], sizeof (double[3]));
    else
      pl_dof_map_add (dofs, force, i, (PlDisplacement){ f[i][0], { f[i][1], f[i][2] } });
}

PL_DISPATCH (apply, apply_body, (const Kernel *self, const double *a, double *force, PlDouble4 *u),
             (self, a, force, u))

static void
kernel_apply (gconstpointer data, G_GNUC_UNUSED const PlSystem *system, const double *a, double *force,
              double *work)
{
  apply (data, a, force,
         (PlDouble4 *) (work + -GPOINTER_TO_SIZE (work) % sizeof (PlDouble4) / sizeof (double)));
}

static void
kernel_free (gpointer data)
{
  Kernel *self = data;

  g_aligned_free (self->sections);
  pl_dof_map_unref (self->dofs);
  g_free (self->metrics);
  g_aligned_free (self);
}

PlStiffnessOperator
pl_spectral_kernel_new (const PlDofMap *dofs, PlMetric *metrics)
{
  const PlMesh *mesh = dofs->mesh;
  Kernel *self = g_aligned_alloc0 (1, sizeof (Kernel), sizeof (PlDouble4));

  self->sections = g_aligned_alloc0 (mesh->n_sections, sizeof (Stiffness), sizeof (PlDouble4));
  self->dofs = pl_dof_map_ref (dofs);
  self->metrics = metrics;
  for (int k = 0; k < mesh->n_sections; k++)
    self->sections[k] = arrange_stiffness (&mesh->sections[k]);
  fold (&mesh->basis, FALSE, &self->weights);
  fold (&mesh->basis, TRUE, &self->transposed);

  /* The work array has two vectors for each node, and room to align them. */
  return (PlStiffnessOperator){ kernel_apply, 8 * (mesh->n_nodes + 1), self, kernel_free };
}
