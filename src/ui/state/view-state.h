/* The view state: view settings for each page, and the camera, section line and sand that all pages use. A
 * file's [view] sets them when it is opened.
 *
 * "changed": the page or its settings have changed.
 * "moved": the camera or the section line has moved, or another field is previewed. */
#pragma once

#include "state/session.h"

#define PL_TYPE_VIEW_STATE (pl_view_state_get_type ())
G_DECLARE_FINAL_TYPE (PlViewState, pl_view_state, PL, VIEW_STATE, GObject)

PlViewState *pl_view_state_new (PlSession *session);

/* Resets everything, and takes `view` for its own page, which is not yet the current one. */
void pl_view_state_reset (PlViewState *self, PlViewSettings view);
void pl_view_state_set_page (PlViewState *self, PlPage page);

/* The settings of the current page. */
PlViewSettings pl_view_state_get_view (PlViewState *self);
void pl_view_state_set_view (PlViewState *self, PlViewSettings view);
void pl_view_state_set_field (PlViewState *self, int quantity);

/* Colours the scenes by another field, and leaves the settings as they are. */
#define PL_NO_PREVIEW (-1)
void pl_view_state_preview_field (PlViewState *self, int quantity);

PlCamera pl_view_state_get_camera (PlViewState *self);
void pl_view_state_set_camera (PlViewState *self, PlCamera camera);

/* The line is kept until the outline changes. */
void pl_view_state_set_section_line (PlViewState *self, PlSectionLine section_line);

/* Applies the settings, the camera, the section line and the sand to a scene of the current page. */
void pl_view_state_apply (PlViewState *self, PlScene *scene);

/* Advances the sand by `seconds`. pl_view_state_apply must have been called on the scene. */
void pl_view_state_shake_sand (PlViewState *self, const PlScene *scene, double seconds);
