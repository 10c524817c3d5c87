/* Warns of numbers that were probably meant in another unit than the one that they are read in. */
#pragma once

#include "model/plate.h"

/* Adds to the warnings of a plate that has been read and checked. */
void pl_plate_warn_of_units (PlPlate *plate);
