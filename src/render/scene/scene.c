#include "scene/scene.h"
#include "mesh/point-location.h"
#include "scene/colour-range.h"

/* A probe that moves by less than this fraction of the plate's deflection is on a nodal line. */
#define NODAL_TOLERANCE 1e-6

/* The peak is drawn PEAK_HEIGHT of the plate's extent high, unless the slope would then exceed MAX_SLOPE. */
#define PEAK_HEIGHT 0.11
#define MAX_SLOPE 0.8

/* Under an absorber the peak is this much lower, and is taken to be at least this fraction of the absorber's.
 */
#define ABSORBER_HEADROOM 0.6
#define MIN_ABSORBER_FRACTION 0.03

/* A pinned mode swings at most this many times as fast as a mode alone; beyond that the clock slows. */
#define MAX_PACE 2

/* A plate that does not move has nothing to magnify. */
static double
fit_magnification (const PlPlate *plate, double deflection, double absorber_displacement, double max_slope)
{
  double height = (plate->n_absorbers > 0 ? ABSORBER_HEADROOM : 1) * PEAK_HEIGHT
                  * pl_geometry_get_extent (plate->geometry);
  double factor = fmin (height / fmax (deflection, MIN_ABSORBER_FRACTION * fabs (absorber_displacement)),
                        MAX_SLOPE / max_slope);

  return isfinite (factor) ? factor : 1;
}

static PlScene
make_scene (PlSceneKind kind, PlPage page, const PlPlate *plate, const PlFieldSnapshot *snapshot)
{
  double max_slope = 0;

  for (int i = 0; i < snapshot->grid->n_nodes; i++)
    max_slope =
        fmax (max_slope, pl_vec2_dot (snapshot->displacements[i].theta, snapshot->displacements[i].theta));
  return (PlScene){
    .kind = kind,
    .plate = plate,
    .snapshot = snapshot,
    .view = pl_view_settings_get_default (page),
    .magnification = fit_magnification (plate, pl_field_snapshot_get_deflection (snapshot),
                                        pl_field_snapshot_get_absorber_peak (snapshot), sqrt (max_slope)),
    .camera = PL_CAMERA_HOME,
    .palette = pl_palette_get (FALSE),
    .highlighted_edge = PL_NO_TAG,
  };
}

static void
set_harmonic_field (PlScene *self, PlHarmonicField *harmonic_field)
{
  self->harmonic_field = harmonic_field;
  self->snapshot = harmonic_field->snapshot;
  self->max_displacement = fmax (harmonic_field->amplitude,
                                 fabs (pl_field_snapshot_find_peak (harmonic_field->peak_snapshot).value));
  self->colour_range = self->max_displacement =
      self->max_displacement > 0 ? self->max_displacement : self->plate->thickness;
  self->max_absorber_displacement = harmonic_field->absorber_amplitude;
  self->magnification = fit_magnification (self->plate, harmonic_field->amplitude,
                                           harmonic_field->absorber_amplitude, harmonic_field->max_rotation);
}

PlScene
pl_scene_of_mode (const PlPlateModes *modes, int index, PlHarmonicField *harmonic_field)
{
  PlScene self = make_scene (PL_SCENE_MODE, PL_PAGE_MODES, pl_plate_modes_get_plate (modes),
                             pl_plate_modes_get_snapshot (modes, index));

  self.modes = modes;
  self.mode = index;
  self.n_modes = pl_plate_modes_get_count (modes);
  if (harmonic_field != NULL)
    set_harmonic_field (&self, harmonic_field);
  else
    self.colour_range = self.max_displacement = fabs (pl_field_snapshot_find_peak (self.snapshot).value);
  return self;
}

PlScene
pl_scene_of_flat (const PlPlateModes *modes)
{
  PlScene self = pl_scene_of_mode (modes, 0, NULL);

  self.kind = PL_SCENE_FLAT;
  self.view = pl_view_settings_get_default (PL_PAGE_STATICS);
  self.magnification = 0;
  self.colour_range = INFINITY;
  return self;
}

/* The run's peak is drawn as high as that of the mode which it resembles most. */
PlScene
pl_scene_of_motion (const PlPlateModes *modes, const PlTimeHistory *history, const PlFieldSnapshot *snapshot,
                    double peak)
{
  const PlPlate *plate = history->plate;
  int closest_mode = MIN (plate->initial_mode, pl_plate_modes_get_count (modes)) - 1;
  PlScene self = pl_scene_of_mode (modes, MAX (closest_mode, pl_plate_modes_count_rigid (modes)), NULL);
  double height = self.magnification * self.max_displacement;

  PlPeak shape = pl_field_snapshot_find_peak (self.snapshot);

  /* A thickness-shear mode has almost no deflection to scale by, and nor has that of an absorber alone. */
  if (plate->n_absorbers > 0)
    height = ABSORBER_HEADROOM * PEAK_HEIGHT * pl_geometry_get_extent (plate->geometry);
  if (!shape.is_deflection && (!shape.is_of_absorber || plate->initial_mode > 0))
    peak =
        fmax (peak, plate->amplitude != 0 ? fabs (plate->amplitude) : PL_AUTO_AMPLITUDE * plate->thickness);

  self.kind = PL_SCENE_RUN;
  self.plate = plate;
  self.snapshot = snapshot;
  self.default_probe = &history->time_grid.default_probe;
  self.history = history;
  self.view = pl_view_settings_get_default (PL_PAGE_MOTION);
  self.colour_range = self.max_displacement = peak > 0 ? peak : plate->thickness;
  self.max_absorber_displacement = history->time_grid.absorber_displacement;
  self.magnification = height / self.max_displacement;
  return self;
}

PlScene
pl_scene_of_statics (const PlStaticStudy *statics)
{
  PlScene self = make_scene (PL_SCENE_STATIC, PL_PAGE_STATICS, statics->plate, statics->snapshot);

  self.default_probe = self.plate->n_probes == 0 ? statics->probes : NULL;
  self.statics = statics;
  self.colour_range = self.max_displacement = pl_colour_range_of_statics (statics, PL_FIELD_W);
  return self;
}

PlScene
pl_scene_of_operating_shape (const PlBode *bode, const PlOperatingShape *operating_shape)
{
  PlScene self = make_scene (PL_SCENE_HARMONIC, PL_PAGE_RESPONSE, bode->response->plate,
                             operating_shape->harmonic_field->snapshot);

  self.default_probe = self.plate->n_probes == 0 ? bode->response->probes : NULL;
  self.bode = bode;
  self.operating_shape = operating_shape;
  set_harmonic_field (&self, operating_shape->harmonic_field);
  return self;
}

static double
fit_colour_range (const PlScene *self, int quantity)
{
  if (quantity == PL_FIELD_W || quantity == PL_FIELD_CONTROLLABILITY)
    return self->max_displacement;
  if (self->kind == PL_SCENE_STATIC)
    return pl_colour_range_of_statics (self->statics, quantity);
  if (self->harmonic_field != NULL)
    return pl_colour_range_of_harmonic_field (self->harmonic_field, quantity);
  return pl_colour_range_of_snapshot (self->snapshot, quantity);
}

void
pl_scene_set_view (PlScene *self, const PlViewSettings *view)
{
  const PlFieldSnapshot *shape =
      self->harmonic_field != NULL ? self->harmonic_field->peak_snapshot : self->snapshot;

  self->camera = pl_camera_from_view (view);
  if (self->kind == PL_SCENE_FLAT)
    {
      /* Only the poles need no result of the page. */
      self->view.panel = view->panel == PL_PANEL_POLES ? PL_PANEL_POLES : PL_PANEL_NONE;
      return;
    }
  self->view = pl_view_settings_resolve (
      *view, view->page == PL_PAGE_DRAW && self->kind == PL_SCENE_MODE ? PL_PAGE_DRAW : self->view.page);
  self->colour_range = fit_colour_range (self, self->view.quantity);

  /* A run has no fixed shape, so its section goes through the first probe. */
  if (self->view.panel == PL_PANEL_SECTION)
    self->section_line = pl_section_line_through (
        self->plate, self->kind == PL_SCENE_RUN ? pl_time_history_get_probe (self->history, 0)->point
                                                : pl_field_snapshot_find_peak (shape).point);
}

static void
set_own_phase (PlScene *self, double angle)
{
  pl_harmonic_field_set_phase (self->harmonic_field, angle);
  self->snapshot = self->harmonic_field->snapshot;
}

double
pl_scene_get_pace (const PlScene *self, gboolean of_pinned)
{
  const PlHarmonicField *own = self->harmonic_field;
  const PlHarmonicField *other = self->pinned != NULL ? self->pinned->harmonic_field : NULL;
  double ratio =
      self->kind == PL_SCENE_MODE && own != NULL && other != NULL && own->omega > 0 && other->omega > 0
          ? other->omega / own->omega
          : 1;

  return (of_pinned ? ratio : 1) / fmax (ratio / MAX_PACE, 1);
}

/* Two modes start together from their crests. Two responses follow one load, each with its own lag. */
void
pl_scene_set_phase (PlScene *self, double angle)
{
  const PlHarmonicField *own = self->harmonic_field;
  const PlHarmonicField *other = self->pinned != NULL ? self->pinned->harmonic_field : NULL;

  if (own == NULL)
    return;
  if (other != NULL && self->kind == PL_SCENE_MODE)
    {
      double start = pl_scene_get_display_phase (self);

      set_own_phase (self->pinned, start + pl_scene_get_pace (self, TRUE) * (angle - start));
      angle = start + pl_scene_get_pace (self, FALSE) * (angle - start);
    }
  else if (other != NULL)
    set_own_phase (self->pinned, own->peak_phase + angle - other->peak_phase);
  set_own_phase (self, angle);
}

const PlScene *
pl_scene_get_pinned_result (const PlScene *self)
{
  return self->pinned != NULL && self->pinned->kind == self->kind ? self->pinned : NULL;
}

double
pl_scene_get_change (const PlScene *self, int mode)
{
  return self->pairing != NULL && self->pairing->modes == self->modes
             ? pl_mode_pairing_get_change (self->pairing, mode)
             : NAN;
}

/* The velocity is zero at the crest, so it is shown a fifth of a cycle earlier. So is the flow of energy,
 * which peaks an eighth earlier. */
double
pl_scene_get_display_phase (const PlScene *self)
{
  if (pl_field_is_rate (self->view.quantity))
    return -0.4 * G_PI;
  return self->view.energy_flow && self->kind == PL_SCENE_MODE ? -0.25 * G_PI : 0;
}

gboolean
pl_scene_has_absolute_scale (const PlScene *self)
{
  if (self->is_relative)
    return FALSE;
  return self->kind == PL_SCENE_HARMONIC ? !self->operating_shape->resonant : self->kind != PL_SCENE_MODE;
}

gboolean
pl_scene_is_standing_wave (const PlScene *self)
{
  return self->harmonic_field != NULL && self->harmonic_field->phasors->len == 1;
}

const PlFieldSnapshot *
pl_scene_get_nodal_snapshot (const PlScene *self)
{
  const PlFieldSnapshot *snapshot =
      pl_scene_is_standing_wave (self) ? self->harmonic_field->peak_snapshot : self->snapshot;

  return pl_field_snapshot_get_deflection (snapshot) > PL_MIN_NODAL_FRACTION * self->max_displacement
             ? snapshot
             : NULL;
}

gboolean
pl_scene_shows_load (const PlScene *self, const PlLoad *load)
{
  return self->kind == PL_SCENE_RUN || (self->kind != PL_SCENE_MODE && load->analysis != PL_ANALYSIS_RUN);
}

const PlFieldSnapshot *
pl_scene_get_colour_snapshot (const PlScene *self)
{
  return self->view.quantity == PL_FIELD_CONTROLLABILITY && self->harmonic_field != NULL
             ? self->harmonic_field->peak_snapshot
             : self->snapshot;
}

int
pl_scene_count_probes (const PlScene *self)
{
  for (int k = 0; k < self->plate->n_actuators; k++)
    if (self->plate->actuators[k].sensor > 0)
      return self->plate->n_probes;
  return self->kind != PL_SCENE_MODE ? MAX (self->plate->n_probes, self->default_probe != NULL) : 0;
}

const PlProbe *
pl_scene_get_probe (const PlScene *self, int index)
{
  return self->plate->n_probes > 0 ? &self->plate->probes[index] : self->default_probe;
}

/* A run must have had energy for half its time, and lasted a period so that its waves have reached the
 * probe. */
gboolean
pl_scene_probe_is_on_node (const PlScene *self, int index)
{
  const PlTimeHistory *history = self->history;
  double peak = 0;

  if (self->kind == PL_SCENE_RUN)
    return history->n_rows > 0
           && pl_time_history_get_row (history, history->n_rows - 1)[PL_HISTORY_TIME]
                  > history->time_grid.period
           && pl_time_history_get_row (history, history->n_rows / 2)[PL_HISTORY_HAMILTONIAN] > 0
           && pl_time_history_get_peak (history, PL_HISTORY_PROBES + index)
                  < NODAL_TOLERANCE * self->max_displacement;
  for (int row = 0; row < self->bode->n_rows; row++)
    peak = fmax (peak, PL_COLUMN (self->bode->numbers, self->bode->n_columns, row)[1 + 2 * index]);
  return peak < NODAL_TOLERANCE * self->harmonic_field->amplitude;
}

PlVec2
pl_scene_get_marker_point (const PlScene *self, const char *id, PlVec2 point)
{
  return g_strcmp0 (id, self->dragged_id) == 0 ? self->dragged_point : point;
}

PlVec2
pl_scene_find_peak (const PlScene *self)
{
  gboolean is_round_off = pl_static_study_get_largest (self->statics, self->view.quantity) == 0;

  return self->statics->extrema[is_round_off ? PL_FIELD_W : self->view.quantity].point;
}

double
pl_scene_get_thickness (const PlScene *self, PlVec2 point)
{
  const PlMesh *grid = self->snapshot->grid;

  if (self->plate->n_sections == 1)
    return self->plate->thickness;
  return pl_mesh_get_section (grid, pl_mesh_locate (grid, point, &(PlVec2){ 0, 0 }))->thickness;
}

PlVec3
pl_scene_to_world_at_height (const PlScene *self, PlVec2 point, PlDisplacement value, double height)
{
  const PlGeometry *geometry = self->plate->geometry;
  double extent = pl_geometry_get_extent (geometry), factor = self->camera.is_plan ? 0 : self->magnification;
  PlVec2 centre = pl_geometry_get_centre (geometry);
  PlVec3 middle = { (point.x - centre.x) / extent, (point.y - centre.y) / extent, factor * value.w / extent };
  PlVec3 fibre = pl_vec3_normalise ((PlVec3){ -factor * value.theta.x, -factor * value.theta.y, 1 });

  return pl_vec3_add_scaled (middle, fibre, height / extent);
}

PlVec3
pl_scene_to_world (const PlScene *self, PlVec2 point, PlDisplacement value, double level)
{
  return pl_scene_to_world_at_height (self, point, value,
                                      level != 0 ? level * pl_scene_get_thickness (self, point) / 2 : 0);
}

PlVec3
pl_scene_to_world_deformed (const PlScene *self, PlVec2 point, double level)
{
  return pl_scene_to_world (self, point, pl_field_snapshot_evaluate (self->snapshot, point), level);
}

PlVec3
pl_scene_node_to_world (const PlScene *self, int node, double level)
{
  const PlMesh *grid = self->snapshot->grid;

  return pl_scene_to_world_at_height (self, grid->nodes[node], self->snapshot->displacements[node],
                                      level * pl_mesh_get_node_section (grid, node)->thickness / 2);
}
