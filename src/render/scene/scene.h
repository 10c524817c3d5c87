/* What one picture shows. It borrows all that it points to. */
#pragma once

#include "model/file/view-settings.h"
#include "scene/camera.h"
#include "scene/palette.h"
#include "scene/sand.h"
#include "scene/section-line.h"
#include "study/bode.h"
#include "study/mode-properties.h"
#include "study/operating-shape.h"
#include "study/simulation/time-history.h"
#include "study/static-study.h"
#include "study/sweep.h"

/* A mode whose deflection is below this share of its movement has none to draw nodal lines of. */
#define PL_MIN_NODAL_FRACTION 1e-3

typedef enum
{
  PL_SCENE_MODE,
  PL_SCENE_RUN,
  PL_SCENE_STATIC,
  PL_SCENE_HARMONIC,
  PL_SCENE_FLAT, /* in place of the last two, while there is no result */
} PlSceneKind;

typedef struct
{
  PlSceneKind kind;
  const PlPlate *plate; /* whose loads and probes are drawn; its result may still be an earlier plate's */
  const PlFieldSnapshot *snapshot;
  PlHarmonicField *harmonic_field; /* that the frame is a moment of; nullable */
  const PlProbe *default_probe;    /* the probe of a plate that names none; nullable */

  const PlPlateModes *modes;
  int mode;
  const double *weights; /* of the first `n_modes` modes if they are mixed, or else NULL */
  int n_modes;
  const PlModeProperties *properties; /* of those modes; nullable */
  const PlSweep *sweep;               /* nullable */
  gboolean is_preview;                /* the modes are only a preview */
  gboolean shows_mesh;                /* in the drawing */

  const PlTimeHistory *history;
  const GPtrArray *kept_runs; /* of earlier histories; nullable */

  const PlStaticStudy *statics;

  const PlBode *bode;
  const PlOperatingShape *operating_shape;

  PlViewSettings view;
  const PlSand *sand;         /* nullable */
  PlSectionLine section_line; /* of the section, if that is the view's panel */
  double max_displacement;    /* the largest movement that is expected */
  double colour_range;        /* the view's measure at the end of the colour bar */
  double magnification;       /* of the displacement */

  PlCamera camera;
  const PlPalette *palette;
  gboolean translated;         /* also in a file; see language.h */
  double caption_insets[2];    /* how much of the first two lines of captions is taken, from the right */
  int highlighted_edge;        /* under the pointer, or PL_NO_EDGE */
  const char *dragged_id;      /* the probe or the point force that the pointer holds, or NULL; */
  PlVec2 dragged_point;        /* and where */
  gboolean is_hovered;         /* at its face, */
  PlVec2 hover_point, pointer; /* at this point and this pixel */
  gboolean is_pulled;          /* from that point to that pixel */
} PlScene;

/* Each has the usual view of its page. `swing` is that mode's, or a mix; with none, the scene has only a
 * shape. */
PlScene pl_scene_of_mode (const PlPlateModes *modes, int index, PlHarmonicField *harmonic_field);
PlScene pl_scene_of_flat (const PlPlateModes *modes);

/* `peak` is the largest deflection expected of the whole run, which keeps the scale steady. */
PlScene pl_scene_of_motion (const PlPlateModes *modes, const PlTimeHistory *history,
                            const PlFieldSnapshot *snapshot, double peak);

PlScene pl_scene_of_statics (const PlStaticStudy *statics);
PlScene pl_scene_of_operating_shape (const PlBode *bode, const PlOperatingShape *operating_shape);

/* Gives it as much of another view as its kind can show, with the colour bar and the camera that go with it,
 * and a section through its peak.
 */
void pl_scene_set_view (PlScene *self, const PlViewSettings *view);

/* Puts the moment of its swing on show that is `angle` radians after the crest. */
void pl_scene_set_phase (PlScene *self, double angle);

/* Whether its sizes are true ones. Those of a mode and of an undamped resonance are only relative. */
gboolean pl_scene_has_absolute_scale (const PlScene *self);

/* Whether it swings at one frequency, so that its crest can stand for all of it. */
gboolean pl_scene_is_standing_wave (const PlScene *self);

/* The frame whose zeros are its nodal lines, or NULL if it has too little deflection for any. */
const PlFieldSnapshot *pl_scene_get_nodal_snapshot (const PlScene *self);

/* A mode shows none. */
int pl_scene_count_probes (const PlScene *self);
const PlProbe *pl_scene_get_probe (const PlScene *self, int index);

/* Whether a probe of the run or of the response on show has only round-off to record. */
gboolean pl_scene_probe_is_on_node (const PlScene *self, int index);

/* `point`, unless the pointer holds the section `id` elsewhere. */
PlVec2 pl_scene_get_marker_point (const PlScene *self, const char *id, PlVec2 point);

/* Where the measure of a static scene is largest. */
PlVec2 pl_scene_find_peak (const PlScene *self);

/* Where the material at `point` is drawn, `level` half thicknesses above the mid-surface, when the frame has
 * `value` there. Its fibre stays straight and tilts with θ. From straight above that would only warp the
 * figures, so the plate is then flat. */
PlVec3 pl_scene_to_world (const PlScene *self, PlVec2 point, PlDisplacement value, double level);

/* The same for the scene's own frame. */
PlVec3 pl_scene_to_world_deformed (const PlScene *self, PlVec2 point, double level);
