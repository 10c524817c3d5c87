/* The standard waveforms of a signal. Each is a formula with parameters, so a file holds only the formula. */
#pragma once

#include "model/units.h"

#define PL_MAX_WAVEFORM_PARAMETERS 3

typedef enum
{
  PL_WAVEFORM_STEP,
  PL_WAVEFORM_PULSE,
  PL_WAVEFORM_SINE,
  PL_WAVEFORM_SWEEP,
  PL_WAVEFORM_FORMULA, /* any other */
  PL_N_WAVEFORMS,
} PlWaveformKind;

/* A time or a frequency: a number, or a formula in `period`. */
typedef struct
{
  const char *label; /* untranslated */
  PlDimension dimension;
  const char *default_text;
} PlWaveformParameter;

typedef struct
{
  const char *label;   /* untranslated */
  const char *pattern; /* with A, B and C for the parameters */
  int n_parameters;
  PlWaveformParameter parameters[PL_MAX_WAVEFORM_PARAMETERS];
} PlWaveform;

const PlWaveform *pl_waveform_get (int kind);

/* The signal for the parameters as a user types them, or for their defaults if `texts` is NULL. */
char *pl_waveform_write (int kind, const char *const *texts, GError **error);

/* The kind of a signal, and unless `texts` is NULL, its parameters as a user would type them. */
int pl_waveform_read (const char *signal, GStrv *texts);
