/* The palette and the coordinate helpers for widgets that draw pictures. */
#pragma once

#include "geometry/vec2.h"
#include "scene/palette.h"

#include <adwaita.h>

/* A press that moves further than this many pixels is a drag. */
#define PL_CLICK_SLOP 5

/* The colours of the pictures: in the light or the dark style, and with high contrast if that is set. */
const PlPalette *pl_get_palette (void);

/* Calls `handler (listener)` when the palette changes. */
void pl_connect_palette_changed (GCallback handler, gpointer listener);

/* Widget pixels per picture pixel: more than 1 in a presentation. */
double pl_get_zoom (GtkWidget *widget);

/* A widget's size, and a position in it, in picture pixels. */
cairo_rectangle_t pl_get_box (GtkWidget *widget);
PlVec2 pl_get_pixel (GtkWidget *widget, double x, double y);

/* Scales a drawing area's context to picture pixels, and returns its box. */
cairo_rectangle_t pl_begin_drawing (GtkDrawingArea *area, cairo_t *cr);
