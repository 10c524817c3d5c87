/* A command of platelab-cli: a plate in, the bytes of a table or a picture out. Each has a file of its
 * own. */
#pragma once

#include "progress.h"
#include "study/pole-study.h"
#include "study/response-study.h"
#include "study/simulation/simulation.h"
#include "study/static-study.h"

#define PL_COMMAND_MAX_EXAMPLES 4

/* main.c lists the names, and looks each command up as the symbol pl_command_NAME. */
typedef struct
{
  const char *name;
  const char *summary;         /* untranslated */
  const GOptionEntry *options; /* nullable */
  gboolean needs_no_file;      /* its plate is NULL */

  /* For --help: what follows the command's name, with files from data/examples. */
  const char *examples[PL_COMMAND_MAX_EXAMPLES];

  /* Checks the options before any work is done; nullable. `output` is NULL for standard output. */
  gboolean (*check) (const char *output, GError **error);
  /* It has one of these. `pinned` is nullable. */
  GBytes *(*execute) (const PlPlate *plate, GError **error);
  GBytes *(*execute_pair) (const PlPlate *plate, const PlPlate *pinned, GError **error);
  GBytes *(*convert) (const char *path, const char *const *overrides, GError **error); /* reads a drawing */

  /* Decides the exit status once the result is written; nullable. */
  gboolean (*check_result) (GError **error);
} PlCommand;

/* Finds which of the NULL-terminated `endings` the name has. Refuses an `output` that is missing, or that has
 * none. */
gboolean pl_command_find_ending (const char *output, const char *const *endings, int *index, GError **error);

/* Whether two paths lead to one regular file. */
gboolean pl_command_is_same_file (const char *path, const char *other_path);

/* Finds the row of a table that an option names. */
gboolean pl_command_parse_keyword (const char *option, const char *text, PlKeywordList keywords, int *index,
                                   GError **error);

/* The progress is shown on standard error, if that is a terminal. A fraction of 1 erases it. */
extern const PlProgress pl_command_progress;

/* These read the value of `option`: a whole number from 1, and a frequency from 0 Hz. */
gboolean pl_command_parse_count (const char *option, const char *text, int max, int *count, GError **error);
gboolean pl_command_parse_frequency (const char *option, const char *text, double *frequency, GError **error);

void pl_command_warn (const PlPlate *plate, const char *message);
void pl_command_warn_of_deflection (const PlPlate *plate);

/* For an analysis that leaves them out. */
void pl_command_warn_of_run_loads (const PlPlate *plate);

/* On an unstable loop, and on devices that have no hold. The second solves the poles, if there is a device.
 */
void pl_command_warn_of_poles (const PlPoleStudy *study);
gboolean pl_command_check_devices (const PlPlate *plate, GError **error);

/* Solves the modes that place the probe of a plate that names none. For any other they are NULL. */
gboolean pl_command_place_probes (const PlPlate *plate, PlPlateModes **modes, GError **error);

/* These also print the warnings of their study. */
PlResponseStudy *pl_command_solve_response (const PlPlate *plate, const PlPlateModes *modes,
                                            const double band[2], GError **error);
PlStaticStudy *pl_command_solve_statics (const PlPlate *plate, const PlPlateModes *modes, GError **error);

PlSimulation *pl_command_begin_run (const PlPlate *plate, const PlPlateModes *modes, GError **error);

/* Advances a simulation to `time`, and shows its progress if standard error is a terminal. */
gboolean pl_command_advance (PlSimulation *simulation, double time, PlTimeHistory *history, GError **error);

/* The same into a new history, from the start of a plate's run to its end. */
PlTimeHistory *pl_command_simulate_to_end (const PlPlate *plate, GError **error);
