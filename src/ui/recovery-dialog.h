/* Offers back, one at a time, the unsaved plates that a crash has left. */
#pragma once

#include "window.h"

void pl_recovery_dialog_offer (PlWindow *window);
