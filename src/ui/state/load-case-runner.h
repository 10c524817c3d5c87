/* The statics or the frequency response of the session's plate, solved again after each edit while it is
 * wanted. The old result stays on show until the new one arrives. It emits "changed" when anything does. */
#pragma once

#include "state/session.h"

#define PL_TYPE_STUDY (pl_study_get_type ())
G_DECLARE_FINAL_TYPE (PlStudy, pl_study, PL, STUDY, GObject)

typedef enum
{
  PL_STUDY_NONE,
  PL_STUDY_STATICS,
  PL_STUDY_RESPONSE,
} PlStudyKind;

PlStudy *pl_study_new (PlSession *session);

PlStudyKind pl_study_get_kind (PlStudy *self);
void pl_study_set_kind (PlStudy *self, PlStudyKind kind);

/* Whether the plate has any load that this kind of study takes account of. */
gboolean pl_study_has_loads (PlStudy *self);
gboolean pl_study_is_busy (PlStudy *self);

/* Why there is no result, or NULL. */
const char *pl_study_get_problem (PlStudy *self);

/* The driving frequency, or 0 before there is one. A frequency outside the band widens it. */
double pl_study_get_frequency (PlStudy *self);
gboolean pl_study_set_frequency (PlStudy *self, double frequency, GError **error);

/* End 0 or 1 of the band, as the user has set it; 0 for an automatic one. */
double pl_study_get_limit (PlStudy *self, int end);
gboolean pl_study_set_limit (PlStudy *self, int end, double frequency, GError **error);

/* Moves on to the next natural frequency, or back for a negative `step`. */
void pl_study_step (PlStudy *self, int step);

/* Fills in what is on show. It is valid until the next signal. */
gboolean pl_study_peek (PlStudy *self, PlScene *scene);
