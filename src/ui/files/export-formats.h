/* The table of export formats. Each file is made from a scene snapshot, on any thread. */
#pragma once

#include "paint/offscreen-renderer.h"

typedef struct
{
  PlScene *scene; /* an owned snapshot */
  int width, height;
  gboolean semicolons; /* in a CSV file, with decimal commas */
  PlOffscreenRenderer renderer;
  char *note; /* what the user should know of the result; nullable */
} PlExportJob;

/* Which scene a format is made from. */
typedef enum
{
  PL_EXPORT_PAGE, /* the one that is shown */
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
