/* The concentrated part of a plate's loads as a cloud of small squares of force, and the length scales that
 * follow from it. Forces are magnitudes. */
#pragma once

#include "geometry/vec2.h"

#include <glib.h>

typedef struct
{
  PlVec2 point;
  double radius; /* half its side */
  double force, pressure;
  int load;            /* its index in the plate */
  gboolean is_oblique; /* no grid line can follow the load there */
} PlLoadSample;

/* A square that a mesh is to be graded towards, so that one cell covers it. */
typedef struct
{
  PlVec2 point;
  double radius; /* half its side */
  double force;  /* in it and around it, which ranks it */
  int load;      /* the index of the load with the highest pressure there */
} PlRefinementZone;

/* The force of the samples within a square. */
double pl_load_samples_sum (const GArray *samples, PlVec2 centre, double radius);

/* The strongest of the oblique samples in a square, if they are a line or a thin strip across it; else NULL.
 * Also finds their force for each unit of length. */
const PlLoadSample *pl_load_samples_find_oblique_line (const GArray *samples, PlVec2 centre, double radius,
                                                       double *intensity);

/* Finds the square about `point` within which the loads are even or negligible. Returns FALSE if that of
 * `max_radius` is. */
gboolean pl_load_samples_find_zone (const GArray *samples, PlVec2 point, double max_radius,
                                    PlRefinementZone *zone);

/* Appends a zone for each cluster of samples that stands out as a point force does, and is smaller than
 * `max_radius`. It looks at the samples from index `first` on. */
void pl_load_samples_find_clusters (const GArray *samples, guint first, double max_radius, GArray *zones);
