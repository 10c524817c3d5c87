/* The table of files that the window can make. Each is made from a still, on any thread. */
#pragma once

#include "paint/offscreen-renderer.h"

typedef struct
{
  PlScene *still; /* its own */
  int width, height;
  gboolean semicolons; /* in a CSV file, with decimal commas */
  PlOffscreenRenderer renderer;
  char *remark; /* what the user should know of the result; nullable */
} PlExportJob;

/* Which scene a product is made from. */
typedef enum
{
  PL_OF_PAGE, /* the one on show */
  PL_OF_MODES,
  PL_OF_SWEEP,
  PL_OF_RUN, /* once it has finished */
  PL_OF_STATICS,
  PL_OF_RESPONSE,
} PlExportSource;

typedef struct
{
  const char *action;
  const char *title, *kind; /* untranslated: of its dialog, and of its files */
  const char *suffix;
  PlExportSource source;
  GBytes *(*make) (PlExportJob *order, GError **error);
} PlExportFormat;

/* NULL past the last. */
const PlExportFormat *pl_export_format_get (int index);
const PlExportFormat *pl_export_format_find (const char *action);

GBytes *pl_export_format_make (const PlExportFormat *self, PlExportJob *order, GError **error);
