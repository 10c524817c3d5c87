/* The vertices or the edge of an outline that the editor has selected, and their lengths and angles. */
#pragma once

#include "state/editor.h"

/* A run of `n_vertices` from `first` on; or else the edge `first`, which is −1 if nothing is selected. */
typedef struct
{
  int first, n_vertices;
} PlOutlineSelection;

/* Nothing unless the plate has an outline with those. */
PlOutlineSelection pl_editor_get_outline_selection (PlEditor *self);
void pl_editor_select_outline (PlEditor *self, PlOutlineSelection selection);

/* The run that reaches to a vertex too, by the shorter way. */
PlOutlineSelection pl_outline_selection_extend (PlOutlineSelection self, int vertex, int n_edges);

typedef enum
{
  PL_MEASURE_X,
  PL_MEASURE_Y,
  PL_MEASURE_ANGLE,     /* within the plate; a new one turns the next edge */
  PL_MEASURE_LENGTH,    /* of an edge's chord; this and its direction move its end */
  PL_MEASURE_DIRECTION, /* anticlockwise from x */
  PL_MEASURE_SWEEP,     /* of an arc, positive where it bulges out */
  PL_MEASURE_RADIUS,
  PL_N_MEASURES,
} PlMeasure;

PlDimension pl_measure_get_dimension (PlMeasure measure);

/* NAN if the selection has no such measure. */
double pl_outline_get_measure (const PlPath *loop, PlOutlineSelection selection, PlMeasure measure);

/* For a measure that it has. */
PlPlate *pl_plate_with_measure (const PlPlate *self, PlOutlineSelection selection, PlMeasure measure,
                                double value, GError **error);
