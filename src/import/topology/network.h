/* A drawing's curves as a graph, in which ends that meet or nearly meet are one node. */
#pragma once

#include "geometry/curve.h"
#include "topology/geos.h"

/* The groups of curves that are in no cycle, and of those that repeat another. */
#define PL_GROUP_OPEN (-1)
#define PL_GROUP_DUPLICATE (-2)

typedef struct
{
  const PlCurve *curve;
  PlVec2 ends[2]; /* the nodes at which it starts and ends */

  /* For an end that meets no other, the widest gap that may be closed from it; otherwise 0. */
  double reaches[2];

  /* From 0 for the connected sets of cycles. An entity that closes by itself is a group, whatever it
   * touches. */
  int group;
  double chain_length; /* of all that it is connected to */
} PlLink;

typedef struct
{
  int n_links, n_groups;
  int n_cycles; /* independent ones */
  PlLink *links;
  double extent;     /* of the drawing */
  double widest_gap; /* that has been closed, or 0 if all were round-off */
} PlNetwork;

/* `curves` is an array of PlCurve, which must outlive the result. */
PlNetwork *pl_network_new (PlGeos *geos, const GArray *curves);
void pl_network_free (PlNetwork *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlNetwork, pl_network_free)
