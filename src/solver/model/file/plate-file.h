/* All that a plate file holds: its plate, a pinned plate to compare that with, and the steps of a lesson. The
 * last two are written as overrides, and a plate's own document never has those. */
#pragma once

#include "model/file/lesson.h"

#include <gio/gio.h>

typedef struct
{
  PlPlate *plate;
  PlPlate *pinned;      /* nullable */
  PlLesson *lesson;     /* nullable */
  PlDocument *comments; /* the overrides as they were read, for their comments; nullable */
} PlPlateFile;

PlPlateFile *pl_plate_file_new (const PlDocument *document, GError **error);

/* Messages name the file without its folder. */
PlPlateFile *pl_plate_file_load (GFile *file, GError **error);

/* The members of `self` may be borrowed. */
PlPlateFile *pl_plate_file_copy (const PlPlateFile *self);
void pl_plate_file_free (PlPlateFile *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlPlateFile, pl_plate_file_free)

/* A new document that reads back as the same file. */
PlDocument *pl_plate_file_to_document (const PlPlateFile *self);

/* A new document with no steps: the plate and the pinned plate of step `number`, which counts from 1, or the
 * file's own for 0. */
PlDocument *pl_document_select_step (const PlDocument *self, int number, GError **error);

/* These read only the file's own plate. */
PlPlate *pl_plate_file_read_plate (const PlDocument *document, GError **error);
PlPlate *pl_plate_load (GFile *file, GError **error);
