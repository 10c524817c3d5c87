/* The table of file keys, which the parser and the window's fields both read. */
#pragma once

#include "model/plate.h"

typedef enum
{
  PL_KEY_TEXT,     /* const char * */
  PL_KEY_PROFILE,  /* const char *: a formula of position */
  PL_KEY_SIGNAL,   /* const char *: a formula of time */
  PL_KEY_CHOICE,   /* int: a row of `choices` */
  PL_KEY_EDGE,     /* int: an edge or a hole of the plate */
  PL_KEY_SENSOR,   /* int: an actuator's own spot, or a probe */
  PL_KEY_INTEGER,  /* int */
  PL_KEY_QUANTITY, /* double */
  PL_KEY_LOAD,     /* double, in the dimension of its load's type */
} PlKeyType;

typedef struct
{
  const char *section; /* its kind */
  PlKeyword keyword;
  PlKeyType type;
  PlDimension dimension;
  gsize offset;             /* in the record of its section; see sections.h */
  const char *default_text; /* the value if the key is left out; NULL if it must be given */
  double min, max;
  PlKeywordList choices;
  gboolean is_description; /* it changes no result by itself */
} PlKey;

/* The keys in the order that they are read; NULL past the last. A key may depend on earlier ones. */
const PlKey *pl_key_get (int index);

/* The key `name` of the section `id`, or NULL. */
const PlKey *pl_key_find (const char *id, const char *name);

/* The key of an outline's edge, from 1 to PL_MAX_CURVES. pl_key_find knows these, but pl_key_get does not. */
const PlKey *pl_key_get_numbered_edge (int number);

/* Whether a key has a meaning for this shape, or for the `record` of its section (nullable): for that type of
 * load, or that place of a hole or a support. */
gboolean pl_key_applies (const PlKey *self, const PlPlate *plate, gconstpointer record);
PlDimension pl_key_get_dimension (const PlKey *self, gconstpointer record);

/* The key's text in the plate's section `id`, or else its default, or else NULL. */
const char *pl_key_get_text (const PlKey *self, const PlPlate *plate, const char *id);

/* Choice `index` of a PL_KEY_CHOICE, a PL_KEY_EDGE or a PL_KEY_SENSOR, or NULL past the last. */
const PlKeyword *pl_key_get_choice (const PlKey *self, const PlPlate *plate, int index);

/* The address of the key's value within `record`, which is that of its section. */
gpointer pl_key_locate (const PlKey *self, const PlPlate *plate, gconstpointer record);

/* `a` and `b` are two such addresses. */
gboolean pl_key_has_same_value (const PlKey *self, gconstpointer a, gconstpointer b);

/* Whether a key (nullable) stands for the key `name` of its section, as a material's name does for its
 * constants, and `all` for each edge. */
gboolean pl_key_replaces (const PlKey *self, const char *name);

/* As pl_document_set, but it also removes the keys that this one replaces. */
PlEntry *pl_document_replace (PlDocument *self, const char *id, const char *name, const char *value);
