/* The table of the conditions at a plate's edges, with a column for each of their ports. */
#pragma once

#include "model/plate.h"

#include <gtk/gtk.h>

/* Edges with the same support and the same conditions share a row. */
GtkWidget *pl_edge_conditions_new (const PlPlate *plate);
