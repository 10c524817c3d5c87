/* How the jumps and kinks of an integrand cut a rectangular part of a domain. It is seen as a family of lines
 * along an inner axis, as in Saye's quadrature for implicit domains (SIAM J. Sci. Comput. 37, 2015). */
#pragma once

#include "mesh/quadrature/root-finding.h"

typedef struct
{
  PlIntegrand *integrand;
  const PlDomain *domain;
  PlRectangle part;
  PlRectangle interior; /* the part without its sides, on which jumps do not count */
  PlVec2 resolution;    /* the round-off of a position along each axis */
  PlInterval range;     /* of the integrand */

  GArray *switches;     /* of int: the switching functions that change sign in it */
  gboolean has_border;  /* of the integrand's region */
  gboolean is_thorough; /* a line may have many roots of one function */
  gboolean is_tangled;  /* only its halves can be resolved */

  int axis;              /* the inner one */
  GArray *side_roots[2]; /* of double, ascending: where the sides along each axis are cut, and their ends */
} PlCut;

void pl_cut_init (PlCut *self, PlIntegrand *integrand, const PlDomain *domain, PlRectangle part);
void pl_cut_clear (PlCut *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlCut, pl_cut_clear)

/* The point with the coordinate `inner` along the inner axis, and `outer` along the other. */
static inline PlVec2
pl_cut_get_point (const PlCut *self, double inner, double outer)
{
  return self->axis == 0 ? (PlVec2){ inner, outer } : (PlVec2){ outer, inner };
}

/* Sets `breaks` to the ends and the roots of the line at `outer`, ascending. Returns a hash of the signs of
 * the switching functions between them. Where that changes, two roots meet. */
guint64 pl_cut_divide_line (PlCut *self, double outer, GArray *breaks);

/* A jump of the integrand that runs along a grid line of its domain's patch. On a line, any jump. */
typedef struct
{
  const PlDomain *domain;
  PlVec2 at;
  int axis; /* that it is crossed along */
} PlJump;

/* Appends a PlJump for each. Returns whether there are others, which are oblique. */
gboolean pl_cut_list_jumps (PlCut *self, GArray *jumps);
