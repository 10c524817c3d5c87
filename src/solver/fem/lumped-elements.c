#include "fem/lumped-elements.h"

#include "fem/corner-correction.h"
#include "fem/spot.h"
#include "linalg/dense.h"
#include "mesh/load-domains.h"
#include "model/devices.h"
#include "model/regions.h"

/* A post's spring that is this much stiffer than the plate, in waves of up to so many radians across it, is
 * rigid. Its round-off would swamp the plate. */
#define RIGID_RATIO 1e8
#define MAX_PHASE 100

/* Of the largest eigenvalue of a Gram matrix: a smaller one is round-off. */
#define MIN_EIGENVALUE 1e-14

static void
add_element (PlLumpedElements *self, PlLumpedElement element)
{
  element.n_terms = (int) self->terms->len - element.first;
  g_array_append_val (self->elements, element);
}

/* x ← A⁺x for a Gram matrix, which is overwritten. */
static void
solve_gram (int n, double *gram, double *x)
{
  g_autofree double *values = pl_dense_new (n, 2);
  double *coordinates = values + n;

  if (!pl_dense_eigen (n, gram, values, NULL))
    return;
  pl_dense_apply_transposed (n, n, gram, x, coordinates);
  for (int k = 0; k < n; k++)
    coordinates[k] = values[k] > MIN_EIGENVALUE * values[n - 1] ? coordinates[k] / values[k] : 0;
  pl_dense_apply (n, n, gram, coordinates, x);
}

/* The least change that makes the weights give a rigid motion's value at the centre to round-off, and not
 * only to the error of their quadrature. Else a rigid mode would strain a spring. */
static void
correct_weights (const PlMesh *mesh, PlVec2 centre, PlNodalTerm *terms, int count)
{
  double gram[9] = { 0 }, defect[] = { 1, 0, 0 }, length = 0;

  for (int k = 0; k < count; k++)
    length = fmax (length, pl_vec2_distance (mesh->nodes[terms[k].node], centre));
  for (int pass = 0; pass < 2 && length > 0; pass++)
    {
      for (PlNodalTerm *term = terms; term < terms + count; term++)
        {
          PlVec2 offset = pl_vec2_sub (mesh->nodes[term->node], centre);
          const double plane[] = { 1, offset.x / length, offset.y / length };

          if (pass == 1)
            term->weight += fabs (term->weight) * pl_vector_dot (3, plane, defect);
          for (int i = 0; i < 3 && pass == 0; i++)
            {
              defect[i] -= term->weight * plane[i];
              pl_vector_add (3, fabs (term->weight) * plane[i], plane, PL_COLUMN (gram, 3, i));
            }
        }
      if (pass == 0)
        solve_gram (3, gram, defect);
    }
}

/* Appends the terms of the mean over a spot, and returns an element on its deflection. */
static PlLumpedElement
add_spot (PlLumpedElements *self, const PlPlate *plate, const PlMesh *mesh, PlVec2 point, double radius)
{
  g_autoptr (PlSpot) spot = pl_spot_new (plate, mesh, point, pl_plate_get_spot_radius (plate, radius));
  g_autofree double *weights = pl_dense_new (mesh->n_nodes, 1);
  PlLumpedElement element = { .tag = PL_NO_TAG,
                              .place = { pl_plate_move_inside (plate, point), { .w = 1 } },
                              .first = (int) self->terms->len };

  pl_add_nodal_loads (mesh, spot->quadrature, spot->pressure, weights);
  for (int node = 0; node < mesh->n_nodes; node++)
    if (weights[node] != 0)
      g_array_append_vals (self->terms, &(PlNodalTerm){ node, weights[node] }, 1);
  correct_weights (mesh, element.place.point, &g_array_index (self->terms, PlNodalTerm, element.first),
                   (int) self->terms->len - element.first);
  return element;
}

static void
add_post (PlLumpedElements *self, const PlPlate *plate, const PlMesh *mesh, const PlLocalSupport *post)
{
  PlLumpedElement element = add_spot (self, plate, mesh, post->point, post->radius);
  const PlSection *section = pl_plate_get_section_at (plate, post->point);
  double rigidity = section->bending_rigidity.most;
  double stiffness = fmin (section->shear_rigidity.most,
                           rigidity * pow (MAX_PHASE / pl_geometry_get_extent (plate->geometry), 2));

  element.tag = post->tag;
  for (int k = 0; k < (pl_plate_is_beam (plate) ? 2 : 3); k++)
    if (pl_support_resists (&plate->supports[post->tag], k == 0 ? PL_DEFLECTION : PL_NORMAL_ROTATION))
      {
        element.value = k == 0 ? post->stiffness : post->rotation_stiffness;
        element.kind = element.value > 0 && element.value < RIGID_RATIO * (k == 0 ? stiffness : rigidity)
                           ? PL_ELEMENT_SPRING
                           : PL_ELEMENT_POST;
        element.place.direction = (PlDisplacement){ k == 0, { k == 1, k == 2 } };
        add_element (self, element);
      }
}

static void
add_nodal_spring (PlLumpedElements *self, const PlMesh *mesh, int tag, PlNodalDof dof, double stiffness)
{
  if (!(stiffness > 0))
    return;
  g_array_append_vals (self->terms, &(PlNodalTerm){ dof.node, 1 }, 1);
  add_element (self, (PlLumpedElement){ PL_ELEMENT_SPRING,
                                        tag,
                                        stiffness,
                                        { mesh->nodes[dof.node], dof.direction },
                                        .first = (int) self->terms->len - 1 });
}

/* They are integrated at the nodes. */
static void
add_line_springs (PlLumpedElements *self, const PlPlate *plate, const PlMesh *mesh)
{
  for (const PlMeshSide *side = mesh->sides; side < mesh->wall_sides + mesh->n_wall_sides; side++)
    for (int k = 0; k < mesh->basis.n && side->support >= plate->n_edges; k++)
      {
        const PlSupport *support = &plate->supports[side->support];
        double length = mesh->basis.weights[k] * pl_mesh_get_side_jacobian (mesh, side, k);
        int node = pl_mesh_get_side_node (mesh, side, k);

        add_nodal_spring (self, mesh, side->support, (PlNodalDof){ node, { .w = 1 } },
                          length * support->stiffness);
        if (support->rotation_stiffness > 0)
          add_nodal_spring (self, mesh, side->support,
                            (PlNodalDof){ node, { .theta = pl_mesh_get_side_normal (mesh, side, k) } },
                            length * support->rotation_stiffness);
      }
}

static void
add_corner_springs (PlLumpedElements *self, const PlPlate *plate, const PlMesh *mesh)
{
  g_autoptr (GArray) corners = pl_plate_list_corners (plate);

  for (guint k = 0; k < corners->len; k++)
    if (g_array_index (corners, PlCorner, k).misalignment != 0)
      {
        PlNodalDof dof;
        double stiffness = pl_corner_find_spring (&g_array_index (corners, PlCorner, k), plate, mesh, &dof);

        g_array_append_val (self->released, dof);
        add_nodal_spring (self, mesh, PL_NO_TAG, dof, stiffness);
      }
}

static PlLumpedElements *
make_empty (void)
{
  PlLumpedElements *self = g_new0 (PlLumpedElements, 1);

  *self = (PlLumpedElements){ g_array_new (FALSE, FALSE, sizeof (PlLumpedElement)),
                              g_array_new (FALSE, FALSE, sizeof (PlNodalTerm)),
                              g_array_new (FALSE, FALSE, sizeof (PlNodalDof)) };
  return self;
}

PlLumpedElements *
pl_lumped_elements_new (const PlPlate *plate, const PlMesh *mesh)
{
  PlLumpedElements *self = make_empty ();

  for (int k = 0; k < plate->n_local_supports; k++)
    if (plate->local_supports[k].place == PL_SUPPORT_POST)
      add_post (self, plate, mesh, &plate->local_supports[k]);
  for (const PlMass *mass = plate->masses; mass < plate->masses + plate->n_masses; mass++)
    {
      PlLumpedElement element = add_spot (self, plate, mesh, mass->point, mass->radius);

      element.kind = PL_ELEMENT_MASS;
      element.value = mass->mass;
      add_element (self, element);
    }
  add_line_springs (self, plate, mesh);
  if (!pl_plate_is_mapped (plate) && mesh->diagonals == NULL)
    add_corner_springs (self, plate, mesh);
  return self;
}

void
pl_lumped_elements_free (PlLumpedElements *self)
{
  g_array_unref (self->elements);
  g_array_unref (self->terms);
  g_array_unref (self->released);
  g_free (self);
}

const PlLumpedElement *
pl_lumped_elements_next (const PlLumpedElements *self, PlElementKind kind, const PlLumpedElement *after)
{
  const PlLumpedElement *elements = (const PlLumpedElement *) self->elements->data;

  for (gsize k = after != NULL ? after - elements + 1 : 0; k < self->elements->len; k++)
    if (elements[k].kind == kind)
      return &elements[k];
  return NULL;
}

int
pl_lumped_elements_count (const PlLumpedElements *self, PlElementKind kind)
{
  int count = 0;

  for (guint k = 0; k < self->elements->len; k++)
    count += g_array_index (self->elements, PlLumpedElement, k).kind == kind;
  return count;
}

static PlDisplacement
scale_direction (const PlLumpedElement *element, double factor)
{
  return (PlDisplacement){ factor * element->place.direction.w,
                           pl_vec2_scale (element->place.direction.theta, factor) };
}

void
pl_lumped_element_add (const PlLumpedElements *self, const PlLumpedElement *element, const PlDofMap *dofs,
                       double factor, double *column)
{
  const PlNodalTerm *terms = &g_array_index (self->terms, PlNodalTerm, element->first);

  for (int k = 0; k < element->n_terms; k++)
    pl_dof_map_add (dofs, column, terms[k].node, scale_direction (element, factor * terms[k].weight));
}

PlSparse *
pl_lumped_elements_assemble_rows (const PlLumpedElements *self, PlElementKind kind, const PlDofMap *dofs)
{
  g_autoptr (PlSparse) entries =
      pl_sparse_new_entries (pl_lumped_elements_count (self, kind), dofs->n_unknowns);
  const PlLumpedElement *element = NULL;

  for (int row = 0; (element = pl_lumped_elements_next (self, kind, element)) != NULL; row++)
    {
      const PlNodalTerm *terms = &g_array_index (self->terms, PlNodalTerm, element->first);
      double factor = kind == PL_ELEMENT_SPRING ? sqrt (element->value) : 1;

      for (int k = 0; k < element->n_terms; k++)
        pl_dof_map_add_entries (dofs, entries, row, terms[k].node,
                                scale_direction (element, factor * terms[k].weight));
    }
  return pl_sparse_compress (entries);
}

PlLowRank
pl_lumped_elements_assemble_inertia (const PlLumpedElements *self, const PlDofMap *dofs, gboolean with_posts)
{
  PlLowRank term = pl_low_rank_make (dofs->n_unknowns,
                                     pl_lumped_elements_count (self, PL_ELEMENT_MASS)
                                         + with_posts * pl_lumped_elements_count (self, PL_ELEMENT_POST));

  for (guint k = 0, count = 0; k < self->elements->len; k++)
    {
      const PlLumpedElement *element = &g_array_index (self->elements, PlLumpedElement, k);

      if (element->kind == PL_ELEMENT_SPRING || (element->kind == PL_ELEMENT_POST && !with_posts))
        continue;
      pl_lumped_element_add (self, element, dofs, 1, PL_COLUMN (term.columns, dofs->n_unknowns, count));
      term.weights[count++] = element->kind == PL_ELEMENT_POST ? INFINITY : element->value;
    }
  return term;
}

void
pl_lumped_elements_solve_posts (const PlLumpedElements *self, const PlDofMap *dofs, double *x)
{
  int count = pl_lumped_elements_count (self, PL_ELEMENT_POST);
  g_autoptr (PlSparse) rows = pl_lumped_elements_assemble_rows (self, PL_ELEMENT_POST, dofs);
  g_autoptr (PlSparse) columns = pl_sparse_transpose (rows);
  g_autoptr (PlSparse) product = pl_sparse_multiply (rows, columns);
  g_autofree double *gram = pl_dense_new (count, count);
  PlCscArrays arrays = pl_sparse_get_arrays (product);

  for (int j = 0; j < count; j++)
    for (int k = arrays.starts[j]; k < arrays.starts[j + 1]; k++)
      PL_COLUMN (gram, count, j)[arrays.rows[k]] = arrays.values[k];
  if (count > 0)
    solve_gram (count, gram, x);
}

double *
pl_assemble_spots (const PlPlate *plate, const PlDofMap *dofs, int count)
{
  PlLumpedElements *self = make_empty ();
  double *spots = pl_dense_new (dofs->n_unknowns, count);

  for (int k = 0; k < count; k++)
    {
      const PlDevice *device = pl_plate_get_device (plate, k);
      PlLumpedElement spot = add_spot (self, plate, dofs->mesh, device->point, device->radius);

      spot.n_terms = (int) self->terms->len - spot.first;
      pl_lumped_element_add (self, &spot, dofs, 1, PL_COLUMN (spots, dofs->n_unknowns, k));
    }
  pl_lumped_elements_free (self);
  return spots;
}
