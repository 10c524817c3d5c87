/* The modal analysis of a plate, on meshes chosen for its modes. A coarse preview comes first: it is quick to
 * show, and it gives the wavelength that the accurate mesh must resolve. */
#pragma once

#include "post/plate-modes.h"

#define PL_DEFAULT_MODES 12

/* On a mesh that is built for `request`. */
PlDiscretisation *pl_plate_discretise (const PlPlate *plate, PlMeshRequest request, GError **error);

PlPlateModes *pl_plate_preview_modes (const PlPlate *plate, int count, GCancellable *cancellable,
                                      GError **error);

/* `preview` is of the same plate and count. */
PlPlateModes *pl_plate_refine_modes (const PlPlate *plate, const PlPlateModes *preview, int count,
                                     GCancellable *cancellable, GError **error);

/* The preview and then the refinement. */
PlPlateModes *pl_plate_solve_modes (const PlPlate *plate, int count, GCancellable *cancellable,
                                    GError **error);

/* The modes that a plate's run needs. Rough ones will do if they only size its steps. */
PlPlateModes *pl_plate_solve_modes_for_run (const PlPlate *plate, GCancellable *cancellable, GError **error);

/* The first `count` of `modes` again, by the spectral scheme on a finer mesh of another order, as the
 * reference of an error estimate. */
PlPlateModes *pl_plate_solve_reference_modes (const PlPlateModes *modes, int count, GCancellable *cancellable,
                                              GError **error);

/* The modes of thin-plate (Kirchhoff) theory: those of the plate of `modes`, made so thin that shear and
 * rotary inertia are negligible. */
PlPlateModes *pl_plate_solve_thin_modes (const PlPlateModes *modes, int count, GCancellable *cancellable,
                                         GError **error);

/* The frequency that this theory gives to one of them at a thickness, to which it is proportional. With
 * lumped elements, the thickness must be that of the plate that they were solved for. */
double pl_thin_modes_get_omega (const PlPlateModes *thin, int index, double thickness);
