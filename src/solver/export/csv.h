/* Results as CSV text: UTF-8, one header row, and decimal points in every locale. */
#pragma once

#include "analysis/bode.h"
#include "analysis/history.h"
#include "analysis/modes.h"
#include "analysis/statics.h"

GBytes *pl_csv_from_modes (const PlModes *modes, int count);
GBytes *pl_csv_from_history (const PlHistory *history);
GBytes *pl_csv_from_statics (const PlStatics *statics);
GBytes *pl_csv_from_bode (const PlBode *bode);
