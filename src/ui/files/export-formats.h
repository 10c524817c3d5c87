/* The table of export formats. Each file is made from a scene snapshot, on any thread. */
#pragma once

#include "output/figure.h"

typedef struct
{
  PlScene *scene; /* an owned snapshot */
  PlFigure figure;
  gboolean semicolons; /* in a CSV file, with decimal commas */
  PlOffscreenRenderer renderer;
  char *note;    /* what the user should know of the result; nullable */
  char *warning; /* why it may be wrong, if the banner does not say so; nullable */
} PlExportJob;

/* Which scene a format is made from. */
typedef enum
{
  PL_EXPORT_PAGE, /* the one that is shown */
  PL_EXPORT_MODES,
  PL_EXPORT_PAIRING,
  PL_EXPORT_SWEEP,
  PL_EXPORT_MEASUREMENTS,
  PL_EXPORT_PORTS,     /* any with the editor's plate, which is solved anew */
  PL_EXPORT_RUN,       /* once it has finished */
  PL_EXPORT_LOAD_CASE, /* of the page, once it is solved */
  PL_EXPORT_PINNED,    /* either of the last two, as the page has it, of the pinned plate */
} PlExportSource;

typedef struct
{
  const char *action;
  const char *label, *title, *kind; /* untranslated: of its menu item, its dialog and its files */
  const char *suffix;
  PlExportSource source;
  guint pages; /* a bit for each PlPage whose menu lists it */
  GBytes *(*make) (PlExportJob *job, GError **error);
} PlExportFormat;

/* These have no action of their own, since the figure dialog chooses among them. */
const PlExportFormat *pl_export_format_of_figure (PlFormat format);

/* The others; NULL past the last. */
const PlExportFormat *pl_export_format_get (int index);
const PlExportFormat *pl_export_format_find (const char *action);

GBytes *pl_export_format_make (const PlExportFormat *self, PlExportJob *job, GError **error);
