/* The table of files that the window can make. Each is made from a still, on any thread. */
#pragma once

#include "paint/offscreen-renderer.h"

typedef struct
{
  PlScene *still; /* its own */
  int width, height;
  gboolean semicolons; /* in a CSV file, with decimal commas */
  PlEasel easel;
  char *remark; /* what the user should know of the result; nullable */
} PlOrder;

/* Which scene a product is made from. */
typedef enum
{
  PL_OF_PAGE, /* the one on show */
  PL_OF_MODES,
  PL_OF_SWEEP,
  PL_OF_RUN, /* once it has finished */
  PL_OF_STATICS,
  PL_OF_RESPONSE,
} PlSource;

typedef struct
{
  const char *action;
  const char *title, *kind; /* untranslated: of its dialog, and of its files */
  const char *suffix;
  PlSource source;
  GBytes *(*make) (PlOrder *order, GError **error);
} PlProduct;

/* NULL past the last. */
const PlProduct *pl_product_get (int index);
const PlProduct *pl_product_find (const char *action);

GBytes *pl_product_make (const PlProduct *self, PlOrder *order, GError **error);
