/* Checkpoints: the saved states of a time stepper at evenly spaced samples, in bounded memory, so that a seek
 * costs only the steps from the nearest one. */
#pragma once

#include "analysis/time/time-stepper.h"

typedef struct PlCheckpoints PlCheckpoints;

PlCheckpoints *pl_checkpoints_new (void);
void pl_checkpoints_free (PlCheckpoints *self);

/* Offer each sample in order, from 0. Checkpoints after it are discarded. */
void pl_checkpoints_offer (PlCheckpoints *self, int sample, const PlTimeStepper *stepper);
void pl_checkpoints_forget_after (PlCheckpoints *self, int sample);

/* The last sample up to `sample` that has a checkpoint, and its saved state. Sample 0 must have been
 * offered. */
int pl_checkpoints_find (const PlCheckpoints *self, int sample, GBytes **saved);
