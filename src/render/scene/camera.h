/* An orbit camera: the direction, zoom and pan from which the plate is seen. */
#pragma once

#include "model/file/view-settings.h"
#include "model/plate.h"
#include "scene/vec3.h"

typedef struct
{
  double yaw, pitch; /* radians */
  double zoom;       /* 1 fits the plate */
  PlVec2 pan;        /* in view heights */
  gboolean is_plan;  /* orthographic view from above, until the next orbit */
} PlCamera;

#define PL_CAMERA_HOME ((PlCamera){ -0.48, 0.52, 1, { 0, 0 }, FALSE })
#define PL_CAMERA_TOP ((PlCamera){ 0, G_PI_2, 1, { 0, 0 }, TRUE })

/* To and from the keys of a view, which has no pan. */
PlCamera pl_camera_from_view (const PlViewSettings *view);
void pl_camera_to_view (const PlCamera *self, PlViewSettings *view);

/* `drag` is in view heights, with y down. */
void pl_camera_orbit (PlCamera *self, PlVec2 drag);
void pl_camera_pan (PlCamera *self, PlVec2 drag);
void pl_camera_zoom (PlCamera *self, double factor);

/* The perspective projection of a camera, fitted to a plate and to a viewport in logical pixels. */
typedef struct
{
  PlVec3 eye, right, up, forward;
  double distance;     /* from the eye to the plate's centre */
  double focal_length; /* pixels per world unit at unit depth */
  PlVec2 centre, size;
  double span[2]; /* the x between which the plate is drawn */
} PlProjection;

/* The pixels for each extent of the plate at which it just fits into `room`, before any zoom. A `tight` fit
 * lets the corners of a turning plate pass the edge. */
double pl_camera_fit_scale (const PlCamera *camera, const PlPlate *plate, PlVec2 room, gboolean tight);

/* Puts the plate at that scale about `centre`, in a viewport of `size`. */
PlProjection pl_projection_new (const PlCamera *camera, const PlPlate *plate, PlVec2 size, PlVec2 centre,
                                double scale);

double pl_projection_get_depth (const PlProjection *self, PlVec3 point);
PlVec2 pl_projection_project (const PlProjection *self, PlVec3 point);

/* The matrix from world coordinates to OpenGL's clip space, column-major. */
void pl_projection_get_matrix (const PlProjection *self, float matrix[16]);
