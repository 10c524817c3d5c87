/* Warns of supports and corners whose results cannot be taken at face value. */

#pragma once

#include "model/plate.h"

/* Adds to the warnings of a plate that has been read and checked. */
void pl_plate_warn_of_body (PlPlate *plate);
