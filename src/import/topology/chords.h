/* The curves of a network as polylines, which GEOS can work on, and the way back from a ring of their chords
 * to the true curves. */
#pragma once

#include "topology/network.h"

typedef struct PlChords PlChords;

/* The context fails if they cross too often. Both arguments must outlive the result. */
PlChords *pl_chords_new (PlGeos *geos, const PlNetwork *network);
void pl_chords_free (PlChords *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (PlChords, pl_chords_free)

/* The lines of one of the network's groups. Those of PL_GROUP_OPEN include bridges from loose ends to the
 * curves that they nearly touch. */
const GPtrArray *pl_chords_get_lines (const PlChords *self, int group);

/* The anticlockwise loop of the curves that a ring follows. They may have small gaps between them. */
GArray *pl_chords_trace (PlChords *self, const GEOSGeometry *ring);

/* Whether any ring that has been traced follows a part of a link. */
gboolean pl_chords_is_traced (const PlChords *self, int link);
