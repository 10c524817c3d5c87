/* How the plate is shown: a view for each page, and the camera, the section's line and the sand, which the
 * pages share. A file's [view] sets them when it is opened.
 *
 * "changed"  the page or its view
 * "moved"    the camera or the line */
#pragma once

#include "state/session.h"

#define PL_TYPE_LOOKS (pl_looks_get_type ())
G_DECLARE_FINAL_TYPE (PlLooks, pl_looks, PL, LOOKS, GObject)

PlLooks *pl_looks_new (PlSession *session);

/* Forgets all that the user has set, and takes `view` for its own page, which is not yet the one on show. */
void pl_looks_reset (PlLooks *self, PlViewSettings view);
void pl_looks_set_page (PlLooks *self, PlPage page);

/* Of the page on show. */
PlViewSettings pl_looks_get_view (PlLooks *self);
void pl_looks_set_view (PlLooks *self, PlViewSettings view);
void pl_looks_set_measure (PlLooks *self, int measure);

PlCamera pl_looks_get_camera (PlLooks *self);
void pl_looks_set_camera (PlLooks *self, PlCamera camera);

/* It holds for as long as the outline does. */
void pl_looks_set_cut (PlLooks *self, PlCut cut);

/* Applies all of them to a scene of the page on show. */
void pl_looks_dress (PlLooks *self, PlScene *scene);

/* Lets `seconds` pass for the sand of a dressed scene. */
void pl_looks_shake_sand (PlLooks *self, const PlScene *scene, double seconds);
