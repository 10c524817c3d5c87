/* A command of platelab-cli: a plate in, the bytes of a table or a picture out. Each has a file of its own.
 */
#pragma once

#include "analysis/run.h"

typedef struct
{
  const char *name;
  const char *summary;         /* untranslated */
  const GOptionEntry *options; /* nullable */
  gboolean needs_no_file;      /* its plate is NULL */

  /* Checks the options before any work is done; nullable. `output` is NULL for standard output. */
  gboolean (*check) (const char *output, GError **error);
  GBytes *(*execute) (const PlPlate *plate, GError **error);

  /* Has the last word on the exit status, once the result is delivered; nullable. */
  gboolean (*judge) (GError **error);
} PlCommand;

extern const PlCommand pl_command_modes, pl_command_run, pl_command_render, pl_command_export,
    pl_command_verify;

/* Refuses an `output` that is missing, or whose name ends otherwise. */
gboolean pl_command_check_ending (const char *output, const char *ending, GError **error);

/* Reads the value of `option` as a number of a mode, from 1. */
gboolean pl_command_parse_mode (const char *option, const char *text, int *mode, GError **error);

/* Takes a run up to `time`, showing its progress if standard error is a terminal. */
PlHistory *pl_command_play (const PlPlate *plate, PlRun *run, double time, GError **error);

/* The same from the start of a plate's run to its end. */
PlHistory *pl_command_play_whole (const PlPlate *plate, GError **error);
