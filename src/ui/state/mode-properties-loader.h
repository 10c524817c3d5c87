/* The loader that computes the requested properties of the session's accurate modes in the background.
 * "changed" is emitted when more are known. */
#pragma once

#include "state/session.h"

#define PL_TYPE_MODE_PROPERTIES_LOADER (pl_mode_properties_loader_get_type ())
G_DECLARE_FINAL_TYPE (PlModePropertiesLoader, pl_mode_properties_loader, PL, MODE_PROPERTIES_LOADER, GObject)

PlModePropertiesLoader *pl_mode_properties_loader_new (PlSession *session);
void pl_mode_properties_loader_set_wanted (PlModePropertiesLoader *self, PlModePropertyFlags wanted);

/* The properties of the session's latest modes, or NULL. */
const PlModeProperties *pl_mode_properties_loader_get_properties (PlModePropertiesLoader *self);

/* Why the remaining properties could not be computed, or NULL. */
const char *pl_mode_properties_loader_get_error_message (PlModePropertiesLoader *self);
