/* The steady motion of a whole plate at one frequency, and the moment of its cycle that is on show. */
#pragma once

#include "analysis/response.h"

typedef struct
{
  PlResponse *response;
  double frequency;
  gboolean resonant;           /* see pl_response_evaluate */
  double complex *deflections; /* at the probes */
  PlFrame *parts[2];           /* real and imaginary */
  double amplitude, steepest;  /* the largest w and θ anywhere, at any time */
  double crest;                /* the ωt at which that w is reached */

  double phase; /* ωt */
  PlFrame *frame;
} PlSteady;

/* It begins at its crest. */
PlSteady *pl_steady_new (const PlResponse *response, double frequency);
void pl_steady_free (PlSteady *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSteady, pl_steady_free)

/* Replaces the frame by the one `angle` radians after the crest. */
void pl_steady_turn_to (PlSteady *self, double angle);
