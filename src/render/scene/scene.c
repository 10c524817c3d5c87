#include "scene/scene.h"
#include "scene/colour-range.h"

/* A probe that moves by less than this share of the plate's deflection sits on a nodal line. */
#define STILL 1e-6

/* The peak is drawn this high, as a share of the plate, unless that would make it steeper than this. */
#define HEIGHT 0.11
#define STEEPEST 0.8

/* A plate that does not move has nothing to magnify. */
static double
fit_magnification (const PlOutline *outline, double deflection, double steepest)
{
  double factor = fmin (HEIGHT * pl_outline_get_extent (outline) / deflection, STEEPEST / steepest);

  return isfinite (factor) ? factor : 1;
}

static PlScene
begin_scene (PlSceneKind kind, PlPage page, const PlPlate *plate, const PlFieldSnapshot *frame)
{
  double steepest = 0;

  for (int i = 0; i < frame->grid->n_nodes; i++)
    steepest = fmax (steepest, pl_vec2_dot (frame->values[i].theta, frame->values[i].theta));
  return (PlScene){
    .kind = kind,
    .plate = plate,
    .frame = frame,
    .view = pl_view_settings_get_default (page),
    .magnification =
        fit_magnification (&plate->outline, pl_field_snapshot_get_deflection (frame), sqrt (steepest)),
    .camera = PL_CAMERA_HOME,
    .palette = pl_palette_get (FALSE),
    .marked_edge = PL_NO_EDGE,
  };
}

static void
take_swing (PlScene *self, PlHarmonicField *swing)
{
  self->swing = swing;
  self->frame = swing->frame;
  self->reach = fmax (swing->amplitude,
                      fabs (pl_field_snapshot_find_peak (swing->still, self->plate->thickness).value));
  self->range = self->reach = self->reach > 0 ? self->reach : self->plate->thickness;
  self->magnification = fit_magnification (&self->plate->outline, swing->amplitude, swing->steepest);
}

PlScene
pl_scene_of_mode (const PlPlateModes *modes, int index, PlHarmonicField *swing)
{
  PlScene self = begin_scene (PL_SCENE_MODE, PL_PAGE_MODES, pl_plate_modes_get_system (modes)->plate,
                              pl_plate_modes_get_snapshot (modes, index));

  self.modes = modes;
  self.mode = index;
  self.n_modes = pl_plate_modes_get_count (modes);
  if (swing != NULL)
    take_swing (&self, swing);
  else
    self.range = self.reach = fabs (pl_field_snapshot_find_peak (self.frame, self.plate->thickness).value);
  return self;
}

PlScene
pl_scene_of_flat (const PlPlateModes *modes)
{
  PlScene self = pl_scene_of_mode (modes, 0, NULL);

  self.kind = PL_SCENE_FLAT;
  self.view = pl_view_settings_get_default (PL_PAGE_STATICS);
  self.magnification = 0;
  self.range = INFINITY;
  return self;
}

/* The run's peak is drawn as high as that of the mode which it resembles most. */
PlScene
pl_scene_of_motion (const PlPlateModes *modes, const PlTimeHistory *history, const PlFieldSnapshot *frame,
                    double peak)
{
  const PlPlate *plate = history->plate;
  int like = MIN (plate->initial_mode, pl_plate_modes_get_count (modes)) - 1;
  PlScene self = pl_scene_of_mode (modes, MAX (like, pl_plate_modes_get_system (modes)->n_rigid), NULL);
  double height = self.magnification * self.reach;

  /* A thickness-shear mode has next to no deflection to go by. */
  if (!pl_field_snapshot_find_peak (self.frame, plate->thickness).is_deflection)
    peak =
        fmax (peak, plate->amplitude != 0 ? fabs (plate->amplitude) : PL_AUTO_AMPLITUDE * plate->thickness);

  self.kind = PL_SCENE_RUN;
  self.plate = plate;
  self.frame = frame;
  self.automatic = &history->plan.automatic;
  self.history = history;
  self.view = pl_view_settings_get_default (PL_PAGE_MOTION);
  self.range = self.reach = peak > 0 ? peak : plate->thickness;
  self.magnification = height / self.reach;
  return self;
}

PlScene
pl_scene_of_statics (const PlStaticStudy *statics)
{
  PlScene self = begin_scene (PL_SCENE_STATIC, PL_PAGE_STATICS, statics->system->plate, statics->frame);

  self.automatic = self.plate->n_probes == 0 ? statics->probes : NULL;
  self.statics = statics;
  self.range = self.reach = pl_colour_range_of_statics (statics, PL_FIELD_W);
  return self;
}

PlScene
pl_scene_of_operating_shape (const PlBode *bode, const PlOperatingShape *steady)
{
  PlScene self =
      begin_scene (PL_SCENE_HARMONIC, PL_PAGE_RESPONSE, bode->response->system->plate, steady->swing->frame);

  self.automatic = self.plate->n_probes == 0 ? bode->response->probes : NULL;
  self.bode = bode;
  self.steady = steady;
  take_swing (&self, steady->swing);
  return self;
}

static double
fit_range (const PlScene *self, int measure)
{
  if (measure == PL_FIELD_W)
    return self->reach;
  if (self->kind == PL_SCENE_STATIC)
    return pl_colour_range_of_statics (self->statics, measure);
  if (self->swing != NULL)
    return pl_colour_range_of_harmonic_field (self->swing, measure);
  return pl_colour_range_of_snapshot (self->frame, self->plate, measure);
}

void
pl_scene_set_view (PlScene *self, const PlViewSettings *view)
{
  const PlFieldSnapshot *shape = self->swing != NULL ? self->swing->still : self->frame;

  if (view->top)
    self->camera = PL_CAMERA_TOP;
  if (self->kind == PL_SCENE_FLAT)
    return;
  self->view = pl_view_settings_resolve (
      *view, view->page == PL_PAGE_DRAW && self->kind == PL_SCENE_MODE ? PL_PAGE_DRAW : self->view.page);
  self->range = fit_range (self, self->view.measure);

  /* A run has no one shape, so it is cut through its probe. */
  if (self->view.panel == PL_PANEL_SECTION)
    self->cut = pl_section_line_through (
        &shape->grid->outline, self->kind == PL_SCENE_RUN
                                   ? pl_time_history_get_probe (self->history, 0)->point
                                   : pl_field_snapshot_find_peak (shape, self->plate->thickness).point);
}

void
pl_scene_set_phase (PlScene *self, double angle)
{
  if (self->swing == NULL)
    return;
  pl_harmonic_field_set_phase (self->swing, angle);
  self->frame = self->swing->frame;
}

gboolean
pl_scene_has_size (const PlScene *self)
{
  return self->kind == PL_SCENE_HARMONIC ? !self->steady->resonant : self->kind != PL_SCENE_MODE;
}

gboolean
pl_scene_stands (const PlScene *self)
{
  return self->swing != NULL && self->swing->tones->len == 1;
}

const PlFieldSnapshot *
pl_scene_get_nodal_frame (const PlScene *self)
{
  const PlFieldSnapshot *frame = pl_scene_stands (self) ? self->swing->still : self->frame;

  return pl_field_snapshot_get_deflection (frame) > PL_MIN_NODAL_FRACTION * self->reach ? frame : NULL;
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
  const PlTimeHistory *history = self->history;
  double peak = 0;

  if (self->kind == PL_SCENE_RUN)
    return history->n_rows > 0
           && pl_time_history_get_row (history, history->n_rows - 1)[PL_HISTORY_TIME] > history->plan.period
           && pl_time_history_get_row (history, history->n_rows / 2)[PL_HISTORY_HAMILTONIAN] > 0
           && pl_time_history_get_peak (history, PL_HISTORY_PROBES + index) < STILL * self->reach;
  for (int row = 0; row < self->bode->n_rows; row++)
    peak = fmax (peak, PL_COLUMN (self->bode->numbers, self->bode->n_columns, row)[1 + 2 * index]);
  return peak < STILL * self->swing->amplitude;
}

PlVec2
pl_scene_locate (const PlScene *self, const char *id, PlVec2 point)
{
  return g_strcmp0 (id, self->held_id) == 0 ? self->held_point : point;
}

PlVec2
pl_scene_find_peak (const PlScene *self)
{
  gboolean is_noise = pl_static_study_get_largest (self->statics, self->view.measure) == 0;

  return self->statics->extremes[is_noise ? PL_FIELD_W : self->view.measure].point;
}

PlVec3
pl_scene_place (const PlScene *self, PlVec2 point, PlDisplacement value, double level)
{
  const PlOutline *outline = &self->plate->outline;
  double extent = pl_outline_get_extent (outline), factor = self->camera.is_plan ? 0 : self->magnification;
  PlVec2 centre = pl_outline_get_centre (outline);
  PlVec3 middle = { (point.x - centre.x) / extent, (point.y - centre.y) / extent, factor * value.w / extent };
  PlVec3 fibre = pl_vec3_normalise ((PlVec3){ -factor * value.theta.x, -factor * value.theta.y, 1 });

  return pl_vec3_add_scaled (middle, fibre, level * self->plate->thickness / (2 * extent));
}

PlVec3
pl_scene_follow (const PlScene *self, PlVec2 point, double level)
{
  return pl_scene_place (self, point, pl_field_snapshot_evaluate (self->frame, point), level);
}
