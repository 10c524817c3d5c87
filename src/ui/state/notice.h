/* The notice below the picture: the errors and warnings of the plate and of the pinned one. */
#pragma once

#include "state/workspace.h"

typedef enum
{
  PL_REMEDY_NONE,
  PL_REMEDY_MIDPOINT,
  PL_REMEDY_RUN_ONLY,   /* for the pulses */
  PL_REMEDY_SAME_LOADS, /* for the pinned plate */
} PlRemedy;

typedef struct
{
  char *message;     /* the most urgent, or NULL if all is well; it may begin in lower case */
  GPtrArray *others; /* of strings, likewise */

  /* Of `message`. */
  gboolean is_error;
  gboolean is_of_pinned;
  PlRemedy remedy;
} PlNotice;

/* `has_lagged` says whether the playback of this run has fallen behind. */
PlNotice pl_notice_find (PlWorkspace *workspace, gboolean has_lagged);
void pl_notice_clear (PlNotice *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlNotice, pl_notice_clear)

/* Commits the remedy as one edit. */
gboolean pl_notice_apply_remedy (const PlNotice *self, PlEditor *editor, GError **error);

/* The messages of the solver name sections as a file does. Returns a copy that does without the brackets. */
char *pl_notice_name_sections (const char *message);

/* They may also begin with a key. Returns a copy that begins with the label of its field. */
char *pl_notice_name_key (const char *message);
