#include "scene.h"
#include "linalg/dense.h"

/* A probe that moves by less than this share of the plate's deflection sits on a nodal line. */
#define STILL 1e-6

/* The peak is drawn this high, as a share of the plate, unless that would make it steeper than this. */
#define HEIGHT 0.11
#define STEEPEST 0.8

/* A field that has a spike is coloured up to this many times the size that all but this share of it stays
 * below. */
#define SPIKE_FACTOR 1.6
#define SPIKE_SHARE 0.02

/* A plate that does not move has nothing to magnify. */
static double
fit_magnification (const PlOutline *outline, double deflection, double steepest)
{
  double factor = fmin (HEIGHT * pl_outline_get_extent (outline) / deflection, STEEPEST / steepest);

  return isfinite (factor) ? factor : 1;
}

static PlScene
begin_scene (PlSceneKind kind, const PlPlate *plate, const PlFrame *frame)
{
  double steepest = 0;

  for (int i = 0; i < frame->grid->n_nodes; i++)
    steepest = fmax (steepest, pl_point_dot (frame->values[i].theta, frame->values[i].theta));
  return (PlScene){
    .kind = kind,
    .plate = plate,
    .frame = frame,
    .swing = 1,
    .magnification = fit_magnification (&plate->outline, pl_frame_get_deflection (frame), sqrt (steepest)),
    .camera = PL_CAMERA_HOME,
    .palette = pl_palette_get (FALSE),
    .marked_edge = PL_NO_EDGE,
  };
}

PlScene
pl_scene_of_mode (const PlModes *modes, int index)
{
  PlScene self =
      begin_scene (PL_SCENE_MODE, pl_modes_get_system (modes)->plate, pl_modes_get_frame (modes, index));

  self.modes = modes;
  self.mode = index;
  self.range = fabs (pl_frame_find_peak (self.frame, self.plate->thickness).value);
  return self;
}

PlScene
pl_scene_of_flat (const PlModes *modes)
{
  PlScene self = pl_scene_of_mode (modes, 0);

  self.kind = PL_SCENE_FLAT;
  self.swing = 0;
  return self;
}

/* The run's peak is drawn as high as that of the mode which it resembles most. */
PlScene
pl_scene_of_motion (const PlModes *modes, const PlHistory *history, const PlFrame *frame, double peak)
{
  const PlPlate *plate = history->plate;
  int like = MIN (plate->initial_mode, pl_modes_get_count (modes)) - 1;
  PlScene self = pl_scene_of_mode (modes, MAX (like, pl_modes_get_system (modes)->n_rigid));
  double height = self.magnification * self.range;

  /* A thickness-shear mode has next to no deflection to go by. */
  if (!pl_frame_find_peak (self.frame, plate->thickness).is_deflection)
    peak =
        fmax (peak, plate->amplitude != 0 ? fabs (plate->amplitude) : PL_AUTO_AMPLITUDE * plate->thickness);

  self.kind = PL_SCENE_RUN;
  self.plate = plate;
  self.frame = frame;
  self.automatic = &history->plan.automatic;
  self.history = history;
  self.range = peak > 0 ? peak : plate->thickness;
  self.magnification = height / self.range;
  return self;
}

static double
fit_colours (const PlStatics *statics, int measure)
{
  int count = statics->frame->grid->n_nodes;
  double largest = fabs (pl_statics_get_largest (statics, measure));
  g_autofree double *sizes = pl_dense_new (count, 1);

  if (largest == 0 || measure == PL_MEASURE_W)
    return largest > 0 ? largest : 1;
  for (int i = 0; i < count; i++)
    sizes[i] = fabs (statics->fields[measure][i]);

  double usual = pl_vector_find_quantile (count, sizes, 1 - SPIKE_SHARE);

  return CLAMP (SPIKE_FACTOR * usual, largest / 20, largest);
}

PlScene
pl_scene_of_statics (const PlStatics *statics, int measure)
{
  PlScene self = begin_scene (PL_SCENE_STATIC, statics->system->plate, statics->frame);

  self.automatic = self.plate->n_probes == 0 ? statics->probes : NULL;
  self.statics = statics;
  self.measure = measure;
  self.range = fit_colours (statics, measure);
  return self;
}

PlScene
pl_scene_of_steady (const PlBode *bode, const PlSteady *steady)
{
  PlScene self = begin_scene (PL_SCENE_STEADY, bode->response->system->plate, steady->frame);

  self.automatic = self.plate->n_probes == 0 ? bode->response->probes : NULL;
  self.bode = bode;
  self.steady = steady;
  self.range = steady->amplitude > 0 ? steady->amplitude : self.plate->thickness;
  self.magnification = fit_magnification (&self.plate->outline, steady->amplitude, steady->steepest);
  return self;
}

int
pl_scene_count_probes (const PlScene *self)
{
  return self->kind != PL_SCENE_MODE ? MAX (self->plate->n_probes, self->automatic != NULL) : 0;
}

const PlProbe *
pl_scene_get_probe (const PlScene *self, int index)
{
  return self->plate->n_probes > 0 ? &self->plate->probes[index] : self->automatic;
}

/* A run must have had energy for half its time, and a period for its waves to reach the probe. */
gboolean
pl_scene_probe_is_still (const PlScene *self, int index)
{
  const PlHistory *history = self->history;
  double peak = 0;

  if (self->kind == PL_SCENE_RUN)
    return history->n_rows > 0
           && pl_history_get_row (history, history->n_rows - 1)[PL_COLUMN_TIME] > history->plan.period
           && pl_history_get_row (history, history->n_rows / 2)[PL_COLUMN_HAMILTONIAN] > 0
           && pl_history_get_peak (history, PL_COLUMN_PROBES + index) < STILL * self->range;
  for (int row = 0; row < self->bode->n_rows; row++)
    peak = fmax (peak, PL_COLUMN (self->bode->numbers, self->bode->n_columns, row)[1 + 2 * index]);
  return peak < STILL * self->steady->amplitude;
}

PlPoint
pl_scene_locate (const PlScene *self, const char *id, PlPoint point)
{
  return g_strcmp0 (id, self->held_id) == 0 ? self->held_point : point;
}

PlPoint
pl_scene_find_peak (const PlScene *self)
{
  gboolean is_noise = pl_statics_get_largest (self->statics, self->measure) == 0;

  return self->statics->extremes[is_noise ? PL_MEASURE_W : self->measure].point;
}

PlVector
pl_scene_place (const PlScene *self, PlPoint point, PlValue value, double level)
{
  const PlOutline *outline = &self->plate->outline;
  double extent = pl_outline_get_extent (outline), factor = self->swing * self->magnification;
  PlPoint centre = pl_outline_get_centre (outline);
  PlVector middle = { (point.x - centre.x) / extent, (point.y - centre.y) / extent,
                      factor * value.w / extent };
  PlVector fibre = pl_vector3_normalise ((PlVector){ -factor * value.theta.x, -factor * value.theta.y, 1 });

  return pl_vector3_along (middle, fibre, level * self->plate->thickness / (2 * extent));
}

PlVector
pl_scene_follow (const PlScene *self, PlPoint point, double level)
{
  return pl_scene_place (self, point, pl_frame_evaluate (self->frame, point), level);
}
