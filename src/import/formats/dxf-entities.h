/* The curves of a DXF entity. */
#pragma once

#include "formats/dxf-records.h"
#include "formats/linework.h"

/* The map from the coordinates that its numbers are in to those of its block. FALSE if its plane is tilted.
 */
gboolean pl_dxf_get_frame (const PlDxfRecord *entity, PlAffine *frame);

/* Whether its points are at different heights. */
gboolean pl_dxf_has_depth (const PlDxfRecord *entity);

/* Appends its curves, in those coordinates. FALSE if it is a spline that is not valid. */
gboolean pl_dxf_list_curves (const PlDxfRecord *entity, GArray *curves);
