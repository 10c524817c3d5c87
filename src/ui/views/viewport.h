/* The scale and the position at which the drawing board shows its plate. */
#pragma once

#include "draw/plan-view.h"

#include <gtk/gtk.h>

typedef struct
{
  GtkWidget *area;
  PlPlanView plan_view;
  PlVec2 grid_origin;
  PlGeometry *fitted; /* that `plan_view` is for; its owner unrefs it */
} PlViewport;

/* Each takes another geometry: with the view that fits it, or with the view as it is. */
void pl_viewport_fit (PlViewport *self, const PlGeometry *geometry);
void pl_viewport_keep (PlViewport *self, const PlGeometry *geometry);

/* Whether its geometry has the same bounding box as this. */
gboolean pl_viewport_is_for (const PlViewport *self, const PlGeometry *geometry);

/* Whether all of the plate is in view, and large enough to work on. */
gboolean pl_viewport_shows_plate (const PlViewport *self);

/* About the point of the plate's box that is nearest to a pixel; or if that is NAN, less far and about its
 * centre, so that it cannot be lost from view. */
void pl_viewport_zoom (PlViewport *self, double steps, PlVec2 pixel);
