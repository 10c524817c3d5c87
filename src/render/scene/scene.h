/* A scene: the results, view settings and camera that one picture shows. A scene borrows everything it points
 * to. */
#pragma once

#include "model/file/view-settings.h"
#include "scene/camera.h"
#include "scene/palette.h"
#include "scene/sand.h"
#include "scene/section-line.h"
#include "study/bode.h"
#include "study/mode-pairing.h"
#include "study/mode-properties.h"
#include "study/operating-shape.h"
#include "study/pole-study.h"
#include "study/simulation/time-history.h"
#include "study/static-study.h"
#include "study/sweep.h"

/* A mode whose deflection is below this fraction of its largest displacement has no nodal lines drawn. */
#define PL_MIN_NODAL_FRACTION 1e-3

typedef enum
{
  PL_SCENE_MODE,
  PL_SCENE_RUN,
  PL_SCENE_STATIC,
  PL_SCENE_HARMONIC,
  PL_SCENE_FLAT, /* stands in for a static or harmonic scene that has no result yet */
} PlSceneKind;

/* How much surrounds the plate. */
typedef enum
{
  PL_LAYOUT_FULL,    /* captions, a colour bar and axes */
  PL_LAYOUT_PLAIN,   /* nothing */
  PL_LAYOUT_CLASSIC, /* the margins and the wording that scripts expect of `render` */
} PlLayout;

typedef struct PlScene PlScene;

struct PlScene
{
  PlSceneKind kind;
  gboolean is_relative; /* it shares its colour bar with a scene that has no absolute scale */
  const PlPlate *plate; /* for the loads and probes; the result may still be an earlier plate's */
  const PlFieldSnapshot *snapshot;
  PlHarmonicField *harmonic_field; /* of which `snapshot` is one instant; nullable */
  const PlProbe *default_probe;    /* for a plate that defines no probe; nullable */

  const PlPlateModes *modes;
  int mode, n_modes;
  const double *weights;              /* of the first `n_modes` modes in a superposition, or NULL */
  const PlModeProperties *properties; /* of those modes; nullable */
  const PlSweep *sweep;               /* nullable */
  gboolean is_preview;                /* the modes are from the coarse solve */
  gboolean shows_mesh;                /* in the drawing */

  const PlTimeHistory *history;
  const GPtrArray *kept_runs; /* of PlTimeHistory: earlier runs to compare with; nullable */

  const PlStaticStudy *statics;

  const PlBode *bode;
  const PlOperatingShape *operating_shape;

  const PlPoleStudy *poles; /* nullable */

  /* Of the same kind or flat, and shown at its left; nullable. Only its results count: see viewports.h. */
  PlScene *pinned;
  const PlModePairing *pairing; /* of their modes; nullable */

  PlViewSettings view;
  const PlSand *sand;               /* nullable */
  PlSectionLine section_line;       /* used if the view's panel is the section */
  double max_displacement;          /* the largest that is expected */
  double max_absorber_displacement; /* the same, or 0 if the snapshot has it */
  double colour_range;              /* the value of the view's quantity at the end of the colour bar */
  double magnification;             /* of the displacement */

  PlCamera camera;
  PlLayout layout;
  gboolean translated; /* in exported files too; see language.h */
  const PlPalette *palette;
  double caption_insets[2];    /* pixels covered at the right of the first two caption lines */
  int highlighted_edge;        /* under the pointer, or PL_NO_TAG */
  gboolean is_on_edge;         /* the pointer is on that edge, at `hover_point` */
  gboolean is_hovered;         /* the pointer is over the face */
  gboolean is_pulled;          /* the pointer pulls the plate at `hover_point` */
  const char *dragged_id;      /* the probe, load, device, post or mass being dragged, or NULL */
  PlVec2 dragged_point;        /* where it has been dragged to */
  PlVec2 hover_point, pointer; /* on the plate, and in pixels */
};

/* Each constructor sets the default view of its page. `harmonic_field` is that of the mode or of a
 * superposition; if it is NULL, the scene shows the mode shape without motion. */
PlScene pl_scene_of_mode (const PlPlateModes *modes, int index, PlHarmonicField *harmonic_field);
PlScene pl_scene_of_flat (const PlPlateModes *modes);

/* `peak` is the largest deflection expected of the whole run, which keeps the scale constant. */
PlScene pl_scene_of_motion (const PlPlateModes *modes, const PlTimeHistory *history,
                            const PlFieldSnapshot *snapshot, double peak);

PlScene pl_scene_of_statics (const PlStaticStudy *statics);
PlScene pl_scene_of_operating_shape (const PlBode *bode, const PlOperatingShape *operating_shape);

/* Applies the settings that the scene's kind supports, with the matching colour range and camera, and a
 * section line through the peak. */
void pl_scene_set_view (PlScene *self, const PlViewSettings *view);

/* Shows the harmonic field at a phase of `angle` radians after the crest, and the pinned one at the same
 * instant. */
void pl_scene_set_phase (PlScene *self, double angle);

/* The radians by which the own or the pinned field turns for each of that angle. */
double pl_scene_get_pace (const PlScene *self, gboolean of_pinned);

/* The pinned scene, if there is one and it has a result; else NULL. */
const PlScene *pl_scene_get_pinned_result (const PlScene *self);

/* f / f_pinned − 1 for a mode of the scene, or NaN if that is not known. */
double pl_scene_get_change (const PlScene *self, int mode);

/* The angle at which a still picture shows the view's quantity best. */
double pl_scene_get_display_phase (const PlScene *self);

/* FALSE for a mode and an undamped resonance, whose amplitudes are only relative. */
gboolean pl_scene_has_absolute_scale (const PlScene *self);

/* Whether the scene oscillates at one frequency, so that its crest represents the whole cycle. */
gboolean pl_scene_is_standing_wave (const PlScene *self);

/* The snapshot whose zeros are the nodal lines, or NULL if the deflection is too small to have any. */
const PlFieldSnapshot *pl_scene_get_nodal_snapshot (const PlScene *self);

/* A mode has no loads, and only a run has those that belong to it. */
gboolean pl_scene_shows_load (const PlScene *self, const PlLoad *load);

/* The snapshot that the colours are taken from. */
const PlFieldSnapshot *pl_scene_get_colour_snapshot (const PlScene *self);

/* A mode scene has no probes, unless an actuator reads one. */
int pl_scene_count_probes (const PlScene *self);
const PlProbe *pl_scene_get_probe (const PlScene *self, int index);

/* Whether a probe of the run or of the frequency response records only round-off. */
gboolean pl_scene_probe_is_on_node (const PlScene *self, int index);

/* Returns `point`, or the dragged position if the marker of section `id` is being dragged. */
PlVec2 pl_scene_get_marker_point (const PlScene *self, const char *id, PlVec2 point);

/* Where the quantity of a static scene is largest. */
PlVec2 pl_scene_find_peak (const PlScene *self);

/* The thickness that is drawn at a point, or nearest to one that is off the plate. */
double pl_scene_get_thickness (const PlScene *self, PlVec2 point);

/* The world position of the material at `point`, `height` metres above the mid-surface, under the
 * displacement `value`. The fibre stays straight and rotates by θ. A plan view is drawn flat, since
 * deformation would only distort it. */
PlVec3 pl_scene_to_world_at_height (const PlScene *self, PlVec2 point, PlDisplacement value, double height);

/* The same at `level` times half the thickness there. */
PlVec3 pl_scene_to_world (const PlScene *self, PlVec2 point, PlDisplacement value, double level);

/* As pl_scene_to_world, with the displacement from the scene's snapshot. */
PlVec3 pl_scene_to_world_deformed (const PlScene *self, PlVec2 point, double level);

/* The same at a node of that snapshot's grid, which on a step belongs to one side. */
PlVec3 pl_scene_node_to_world (const PlScene *self, int node, double level);
