/* The input of a command: the plates that a file and the options beside it give. */
#pragma once

#include "model/file/plate-file.h"

typedef struct
{
  char **overrides;     /* of --set; nullable */
  int step;             /* from 1, or 0 for the file's own plate */
  gboolean pinned_only; /* the pinned plate takes the place of the other */
} PlInput;

/* Prints their warnings. The pinned plate is read only if it is asked for. */
PlPlateFile *pl_input_read (const PlInput *self, const char *path, gboolean with_pinned, GError **error);

/* Refuses a file that has none. */
gboolean pl_input_require_pinned (const PlPlate *plate, const PlPlate *pinned, GError **error);
