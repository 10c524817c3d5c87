/* The table of the kinds of section that a plate file may have. */
#pragma once

#include "model/plate.h"

typedef enum
{
  PL_ROLE_BODY,        /* it bears on the modes: the geometry, the material, the supports and the mesh */
  PL_ROLE_LOAD_CASE,   /* it moves, damps, controls or measures the body */
  PL_ROLE_MEASUREMENT, /* what was measured on the real plate; it changes no result */
  PL_ROLE_VIEW,        /* it changes no result, and is read into a PlViewSettings */
} PlSectionRole;

/* A kind that takes a name, as in [load lift], has an array of records in the plate, one for each section.
 * Any other has a single record, which is the plate itself or its view settings. */
typedef struct
{
  const char *keyword;
  PlSectionRole role;
  gsize record_size;    /* 0 if it takes no name */
  gsize id, name;       /* offsets in a record */
  gsize records, count; /* offsets in the plate */
} PlFileSection;

/* In the order that they are read; NULL past the last. */
const PlFileSection *pl_file_section_get (int index);

/* The kind of the section `id`, such as "load lift", or NULL. */
const PlFileSection *pl_file_section_find (const char *id);

/* For the reader. The first makes room for every named section of the plate's document. The second gives one
 * of them its record, which has only its id and its name yet. */
void pl_plate_allocate_records (PlPlate *plate);
gpointer pl_plate_add_record (PlPlate *plate, const PlFileSection *kind, const PlDocumentSection *section);

/* Record `index` of a kind, or NULL past the last. The plate has none of the view. */
gconstpointer pl_plate_get_record (const PlPlate *plate, const PlFileSection *kind, int index);

/* The record of the section `id`, or NULL if the plate has none. */
gconstpointer pl_plate_find_record (const PlPlate *plate, const char *id);
