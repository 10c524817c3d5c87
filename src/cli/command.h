/* A command of platelab-cli: a plate in, the bytes of a table or a picture out. Each has a file of its own.
 */
#pragma once

#include "analysis/run.h"

typedef struct
{
  const char *name;
  const char *summary; /* untranslated */
  const GOptionEntry *options;

  /* Checks the options before any work is done; nullable. `output` is NULL for standard output. */
  gboolean (*check) (const char *output, GError **error);
  GBytes *(*execute) (const PlPlate *plate, GError **error);
} PlCommand;

extern const PlCommand pl_command_modes, pl_command_run, pl_command_render;

/* Reads the value of `option` as a number of a mode, from 1. */
gboolean pl_command_parse_mode (const char *option, const char *text, int *mode, GError **error);

/* Takes a run up to `time`, showing its progress if standard error is a terminal. */
PlHistory *pl_command_play (const PlPlate *plate, PlRun *run, double time, GError **error);
