/* What the widgets that draw pictures share. */
#pragma once

#include "geometry/vec2.h"
#include "scene/palette.h"

#include <adwaita.h>

/* A press that moves further than this many pixels is a drag. */
#define PL_CLICK_SLOP 5

/* The colours of the pictures: in the light or the dark style, and with high contrast if that is set. */
const PlPalette *pl_get_palette (void);

/* Calls `handler (listener)` when they change. */
void pl_connect_palette_changed (GCallback handler, gpointer listener);

/* How many of a widget's pixels make one of a picture's: more than 1 in a presentation. */
double pl_get_zoom (GtkWidget *widget);

/* A widget's size, and a place in it, in the picture's pixels. */
cairo_rectangle_t pl_get_box (GtkWidget *widget);
PlVec2 pl_get_pixel (GtkWidget *widget, double x, double y);

/* Scales a drawing area's context to them, and returns its box. */
cairo_rectangle_t pl_begin_drawing (GtkDrawingArea *area, cairo_t *cr);
