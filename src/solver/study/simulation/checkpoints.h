/* States of a motion at evenly spaced samples, in bounded memory, so that going back costs only the steps
 * from the nearest. */
#pragma once

#include "analysis/time/time-stepper.h"

typedef struct PlCheckpoints PlCheckpoints;

PlCheckpoints *pl_checkpoints_new (void);
void pl_checkpoints_free (PlCheckpoints *self);

/* Each sample is offered in turn, from 0. Those after it are forgotten. */
void pl_checkpoints_offer (PlCheckpoints *self, int sample, const PlTimeStepper *stepper);
void pl_checkpoints_forget_after (PlCheckpoints *self, int sample);

/* The last sample up to `sample` that has a bookmark, and that bookmark. Sample 0 must have been offered. */
int pl_checkpoints_find (const PlCheckpoints *self, int sample, GBytes **saved);
