/* Results as CSV text: UTF-8, one header row, and decimal points in every locale. */
#pragma once

#include "analysis/history.h"
#include "analysis/modes.h"

GBytes *pl_csv_from_modes (const PlModes *modes, int count);
GBytes *pl_csv_from_history (const PlHistory *history);
