/* The continuous algebraic Riccati equation, by SLICOT's Schur method. This is its only caller. */
#pragma once

#include <glib.h>

/* Replaces Q by the stabilising solution X of AᵀX + X A − X G X + Q = 0. All are n × n, and G and Q are
 * symmetric. Returns FALSE if there is none, as far as round-off can tell. */
gboolean pl_riccati_solve (int n, const double *a, const double *g, double *q);
