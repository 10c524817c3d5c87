/* The runner that solves the statics or the frequency response of the session's plate, again after each edit.
 * The old result stays until the new one arrives. "changed" is emitted on any change of its state. */
#pragma once

#include "state/result-checks.h"
#include "state/session.h"

#define PL_TYPE_LOAD_CASE_RUNNER (pl_load_case_runner_get_type ())
G_DECLARE_FINAL_TYPE (PlLoadCaseRunner, pl_load_case_runner, PL, LOAD_CASE_RUNNER, GObject)

typedef enum
{
  PL_LOAD_CASE_NONE,
  PL_LOAD_CASE_STATIC,
  PL_LOAD_CASE_HARMONIC,
} PlLoadCaseKind;

PlLoadCaseRunner *pl_load_case_runner_new (PlSession *session);

PlLoadCaseKind pl_load_case_runner_get_kind (PlLoadCaseRunner *self);
void pl_load_case_runner_set_kind (PlLoadCaseRunner *self, PlLoadCaseKind kind);

/* Takes the kind, the band and the frequency of another. A response waits until that has its own. */
void pl_load_case_runner_follow (PlLoadCaseRunner *self, PlLoadCaseRunner *leader);

/* Whether the plate has any load that the current kind of analysis takes into account. */
gboolean pl_load_case_runner_has_loads (PlLoadCaseRunner *self);
gboolean pl_load_case_runner_is_busy (PlLoadCaseRunner *self);

/* Why there is no result, or NULL. */
const char *pl_load_case_runner_get_error_message (PlLoadCaseRunner *self);

/* Of the statics on show; or of a run, while it solves neither kind. */
const PlResultChecks *pl_load_case_runner_get_checks (PlLoadCaseRunner *self);

/* The driving frequency, or 0 before there is one. A frequency outside the band widens it. */
double pl_load_case_runner_get_frequency (PlLoadCaseRunner *self);
gboolean pl_load_case_runner_set_frequency (PlLoadCaseRunner *self, double frequency, GError **error);

/* The lower (`end` 0) or upper (1) limit of the band, as the user has set it; 0 if it is automatic. */
double pl_load_case_runner_get_limit (PlLoadCaseRunner *self, int end);
gboolean pl_load_case_runner_set_limit (PlLoadCaseRunner *self, int end, double frequency, GError **error);

/* Moves on to the next natural frequency, or back for a negative `step`. */
void pl_load_case_runner_step (PlLoadCaseRunner *self, int step);

/* Fills in the scene of the result, if there is one. Valid until the next signal. */
gboolean pl_load_case_runner_get_scene (PlLoadCaseRunner *self, PlScene *scene);
