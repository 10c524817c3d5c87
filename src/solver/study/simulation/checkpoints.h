/* States of a motion at evenly spaced samples, in bounded memory, so that going back costs only the steps
 * from the nearest. */
#pragma once

#include "analysis/time/time-stepper.h"

typedef struct PlBookmarks PlBookmarks;

PlBookmarks *pl_bookmarks_new (void);
void pl_bookmarks_free (PlBookmarks *self);

/* Each sample is offered in turn, from 0. Those after it are forgotten. */
void pl_bookmarks_offer (PlBookmarks *self, int sample, const PlMotion *motion);
void pl_bookmarks_forget_after (PlBookmarks *self, int sample);

/* The last sample up to `sample` that has a bookmark, and that bookmark. Sample 0 must have been offered. */
int pl_bookmarks_find (const PlBookmarks *self, int sample, GBytes **saved);
