/* The records of a DXF file, as dxflib parses them. This is the only C++ in the program. */
#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  PL_DXF_UNITS,
  PL_DXF_LINETYPE,
  PL_DXF_LAYER,
  PL_DXF_BLOCK,
  PL_DXF_END_BLOCK,
  PL_DXF_INSERT,
  PL_DXF_LINE,
  PL_DXF_ARC,
  PL_DXF_ELLIPSE,
  PL_DXF_POLYLINE,
  PL_DXF_SPLINE,
} PlDxfKind;

typedef struct
{
  double x, y, z;
  double w; /* the bulge of a vertex, or the weight of a control point */
} PlDxfPoint;

typedef struct
{
  PlDxfKind kind;
  char *name, *layer, *linetype; /* in upper case, and in the file's own code page */
  int flags;                     /* or the code of the units, or the number of dashes of a linetype */
  gboolean is_off;               /* of a layer */
  gboolean is_in_paper_space;
  PlDxfPoint normal;

  /* A line's start, a centre, a block's base, or where it is inserted. */
  PlDxfPoint point;

  /* A line's end, an ellipse's major axis, or an insert's scales. */
  PlDxfPoint vector;

  double radius;    /* of an ellipse, the ratio of its axes */
  double angles[2]; /* in radians for an ellipse, and otherwise in degrees. An insert has one */

  int counts[2]; /* of an insert's columns and rows */
  double spacings[2];

  int degree;
  PlDxfPoint tangents[2];
  GArray *points, *fit_points, *knots; /* of PlDxfPoint and of double; only in polylines and splines */
} PlDxfRecord;

/* An array of PlDxfRecord, from the text that pl_dxf_filter has made; NULL if dxflib fails. */
GArray *pl_dxf_parse_records (const GString *text);

G_END_DECLS
