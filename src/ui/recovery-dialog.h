/* The recovery dialog, which offers the unsaved plates that a crash has left, one at a time. */
#pragma once

#include "window.h"

void pl_recovery_dialog_offer (PlWindow *window);
