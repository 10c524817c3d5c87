/* How the plate is shown: a view for each page, and the camera, the section's line and the sand, which the
 * pages share. A file's [view] sets them when it is opened.
 *
 * "changed"  the page or its view
 * "moved"    the camera or the line */
#pragma once

#include "state/session.h"

#define PL_TYPE_VIEW_STATE (pl_view_state_get_type ())
G_DECLARE_FINAL_TYPE (PlViewState, pl_view_state, PL, VIEW_STATE, GObject)

PlViewState *pl_view_state_new (PlSession *session);

/* Forgets all that the user has set, and takes `view` for its own page, which is not yet the one on show. */
void pl_view_state_reset (PlViewState *self, PlViewSettings view);
void pl_view_state_set_page (PlViewState *self, PlPage page);

/* Of the page on show. */
PlViewSettings pl_view_state_get_view (PlViewState *self);
void pl_view_state_set_view (PlViewState *self, PlViewSettings view);
void pl_view_state_set_field (PlViewState *self, int quantity);

PlCamera pl_view_state_get_camera (PlViewState *self);
void pl_view_state_set_camera (PlViewState *self, PlCamera camera);

/* It holds for as long as the outline does. */
void pl_view_state_set_section_line (PlViewState *self, PlSectionLine section_line);

/* Applies all of them to a scene of the page on show. */
void pl_view_state_apply (PlViewState *self, PlScene *scene);

/* Lets `seconds` pass for the sand of a dressed scene. */
void pl_view_state_shake_sand (PlViewState *self, const PlScene *scene, double seconds);
