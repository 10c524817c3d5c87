/* A lesson: a few steps, each of which sets a plate and its view, asks a question, and names the controls
 * that it needs. Immutable, so threads may share it. NULL stands for a lesson with no steps. */
#pragma once

#include "model/file/keys.h"

#define PL_MAX_STEPS 50

/* The texts are never NULL. */
typedef struct
{
  PlPlate *plate;  /* with the step's [view] */
  PlPlate *pinned; /* nullable */
  char *text, *question, *answer;
  char *controls;     /* "plate.thickness, load.lift.value" */
  int number_in_file; /* by which its comments are found; 0 for one recorded since */
} PlStep;

typedef struct
{
  int n_steps;
  PlStep steps[PL_MAX_STEPS];
} PlLesson;

PlLesson *pl_lesson_ref (const PlLesson *self);
void pl_lesson_unref (PlLesson *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlLesson, pl_lesson_unref)

int pl_lesson_count_steps (const PlLesson *self);

/* A new lesson, with `n_removed` steps from `index` on replaced by copies of `n_added` others. */
PlLesson *pl_lesson_splice (const PlLesson *self, int index, int n_removed, const PlStep *added, int n_added);

/* A field of the window that a step shows. */
typedef struct
{
  char *id; /* of its section */
  const PlKey *key;
} PlControl;

/* Whether a step may show this key. */
gboolean pl_key_is_control (const PlKey *key);

/* "load.lift.value" */
char *pl_control_format (const char *id, const PlKey *key);

/* A new array of PlControl. Fails on one that is no key, or whose section the step's plate lacks. */
GArray *pl_step_list_controls (const PlStep *self, GError **error);
