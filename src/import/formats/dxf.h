/* Reads the model space of a DXF file in text form. */
#pragma once

#include "formats/linework.h"

PlLinework *pl_dxf_read (const char *bytes, gsize length, GError **error);
