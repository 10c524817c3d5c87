/* The popover that sets the support of a clicked edge, hole or local support. */
#pragma once

#include "state/editor.h"

#include <gtk/gtk.h>

#define PL_TYPE_EDGE_POPOVER (pl_edge_popover_get_type ())
G_DECLARE_FINAL_TYPE (PlEdgePopover, pl_edge_popover, PL, EDGE_POPOVER, GtkPopover)

/* The parent must remove the popover when it is disposed of. */
PlEdgePopover *pl_edge_popover_new (GtkWidget *parent, PlEditor *editor);
void pl_edge_popover_remove (PlEdgePopover *self);

/* `edge` is any tag, and `pixel` is in the parent. */
void pl_edge_popover_open (PlEdgePopover *self, int edge, PlVec2 pixel);

/* On an edge of an outline the open popover then also offers a vertex: near `snapped`, or near `point` if the
 * first is at an end. */
void pl_edge_popover_offer_vertex (PlEdgePopover *self, PlVec2 snapped, PlVec2 point);

/* The edge that the popover is open on, or else `fallback`. */
int pl_edge_popover_get_edge (PlEdgePopover *self, int fallback);
