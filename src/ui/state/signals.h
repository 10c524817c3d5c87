/* Helpers for GObject signals without arguments, by which the window's objects announce changes. */
#pragma once

#include <glib-object.h>

/* Registers a signal on `type` for each name. */
void pl_signals_add (GType type, ...) G_GNUC_NULL_TERMINATED;

/* Calls `handler (listener)` on each such signal, for as long as the listener lives. */
#define pl_connect(source, signal, handler, listener)                                                        \
  g_signal_connect_object (source, signal, G_CALLBACK (handler), listener, G_CONNECT_SWAPPED)
