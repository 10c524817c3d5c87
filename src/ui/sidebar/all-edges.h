/* The buttons that give every edge one support, through the window's action "support-all". */
#pragma once

#include <adwaita.h>

#define PL_TYPE_ALL_EDGES (pl_all_edges_get_type ())
G_DECLARE_FINAL_TYPE (PlAllEdges, pl_all_edges, PL, ALL_EDGES, GtkBox)
