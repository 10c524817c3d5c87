/* A descriptor system as a MAT-file of level 5; the only caller of matio. */
#pragma once

#include "analysis/control/descriptor-system.h"

GBytes *pl_mat_from_descriptor (const PlDescriptorSystem *descriptor, GError **error);
