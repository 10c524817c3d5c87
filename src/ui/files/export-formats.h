/* The table of files that the window can make. Each is made from a still, on any thread. */
#pragma once

#include "paint/offscreen-renderer.h"

typedef struct
{
  PlScene *scene; /* its own */
  int width, height;
  gboolean semicolons; /* in a CSV file, with decimal commas */
  PlOffscreenRenderer renderer;
  char *note; /* what the user should know of the result; nullable */
} PlExportJob;

/* Which scene a product is made from. */
typedef enum
{
  PL_EXPORT_PAGE, /* the one on show */
  PL_EXPORT_MODES,
  PL_EXPORT_SWEEP,
  PL_EXPORT_RUN, /* once it has finished */
  PL_EXPORT_STATICS,
  PL_EXPORT_RESPONSE,
} PlExportSource;

typedef struct
{
  const char *action;
  const char *title, *kind; /* untranslated: of its dialog, and of its files */
  const char *suffix;
  PlExportSource source;
  GBytes *(*make) (PlExportJob *job, GError **error);
} PlExportFormat;

/* NULL past the last. */
const PlExportFormat *pl_export_format_get (int index);
const PlExportFormat *pl_export_format_find (const char *action);

GBytes *pl_export_format_make (const PlExportFormat *self, PlExportJob *job, GError **error);
