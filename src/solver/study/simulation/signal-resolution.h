/* How well the signals of a run are seen from equally spaced times, such as its steps or its samples.
 * Where a signal fails it is passed over, since the run itself will report that. */
#pragma once

#include "system/ports.h"

#define PL_NO_LOAD (-1)

/* A step that misses more than this share of a signal does not even roughly follow it. */
#define PL_GRAVE_MISS 0.05

typedef struct PlSurvey PlSurvey;

/* It borrows `ports`, which are those of `plate`. */
PlSurvey *pl_survey_new (const PlPlate *plate, PlPorts *ports, double period, double end);
void pl_survey_free (PlSurvey *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlSurvey, pl_survey_free)

/* The first load of which `step` misses more than the share `tolerance` of ∫ |u|, or PL_NO_LOAD. */
int pl_survey_find_missed (const PlSurvey *self, double step, double tolerance);

/* The first load that keeps swinging faster than samples at this interval can show, or PL_NO_LOAD. */
int pl_survey_find_aliased (const PlSurvey *self, double interval);

/* How often `step` must be halved to miss no load, but at most `most` times. */
int pl_survey_count_halvings (const PlSurvey *self, double step, double tolerance, int most);
