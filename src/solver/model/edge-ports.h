/* The boundary ports of a plate: shear, bending and twisting. Each is a pair of an effort and a flow, and the
 * support and the loads of its edge set one of the two. */
#pragma once

#include "model/plate.h"

#define PL_N_EDGE_PORTS 3

/* With none of these, the effort is zero. */
typedef enum
{
  PL_PORT_HELD = 1 << 0,   /* the flow is set, and not the effort */
  PL_PORT_DRIVEN = 1 << 1, /* by a load */
  PL_PORT_SPRUNG = 1 << 2,
  PL_PORT_DAMPED = 1 << 3,
} PlPortCondition;

/* Those of the part of an edge that one support holds. */
typedef struct
{
  int edge, support; /* tags */
  int count;         /* a beam does not twist */
  PlPortCondition conditions[PL_N_EDGE_PORTS];
} PlEdgePorts;

PlEdgePorts pl_plate_get_edge_ports (const PlPlate *self, int edge, int support);

/* A new array of all of them, in the order of the edges. */
GArray *pl_plate_list_edge_ports (const PlPlate *self);
