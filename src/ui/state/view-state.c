#include "state/view-state.h"

#include "scene/colour-range.h"
#include "state/signals.h"

#define HOPS_PER_SECOND 45
#define MAX_HOPS 3 /* in one frame, so that slow frames do not get slower still */

/* What builds up on one plate. */
typedef struct
{
  PlSand *sand;
  double run_ranges[PL_N_COLOUR_FIELDS]; /* the maximum of each field in this run, or 0 */
} PlateState;

struct _PlViewState
{
  GObject parent;
  PlSession *session;
  PlPage page;
  PlViewSettings views[PL_N_PAGES];
  PlCamera camera;
  int previewed_field;

  PlSectionLine section_line;
  PlGeometry *section_geometry; /* that the line was drawn on; NULL until then */

  PlateState own, pinned;
  double pending_hops;
};

G_DEFINE_FINAL_TYPE (PlViewState, pl_view_state, G_TYPE_OBJECT)

static void
reset_run_ranges (PlViewState *self)
{
  for (int k = 0; k < PL_N_COLOUR_FIELDS; k++)
    self->own.run_ranges[k] = self->pinned.run_ranges[k] = 0;
}

/* Grains that lie on the last figure cannot reach all of the next, so the sand is scattered anew. */
static void
clear_sand (PlViewState *self)
{
  g_clear_pointer (&self->own.sand, pl_sand_free);
  g_clear_pointer (&self->pinned.sand, pl_sand_free);
}

static void
pl_view_state_finalize (GObject *object)
{
  PlViewState *self = PL_VIEW_STATE (object);

  clear_sand (self);
  g_clear_pointer (&self->section_geometry, pl_geometry_unref);
  g_object_unref (self->session);
  G_OBJECT_CLASS (pl_view_state_parent_class)->finalize (object);
}

static void
pl_view_state_class_init (PlViewStateClass *class)
{
  G_OBJECT_CLASS (class)->finalize = pl_view_state_finalize;
  pl_signals_add (PL_TYPE_VIEW_STATE, "changed", "moved", NULL);
}

static void
pl_view_state_init (PlViewState *self)
{
  self->page = PL_PAGE_MODES;
  self->previewed_field = PL_NO_PREVIEW;
  pl_view_state_reset (self, pl_view_settings_get_default (self->page));
}

PlViewState *
pl_view_state_new (PlSession *session)
{
  PlViewState *self = g_object_new (PL_TYPE_VIEW_STATE, NULL);

  self->session = g_object_ref (session);
  pl_connect (session, "run-started", reset_run_ranges, self);
  pl_connect (session, "mode-selected", clear_sand, self);
  return self;
}

void
pl_view_state_reset (PlViewState *self, PlViewSettings view)
{
  for (int page = 0; page < PL_N_PAGES; page++)
    self->views[page] = page == view.page ? view : pl_view_settings_get_default (page);
  self->camera = pl_camera_from_view (&view);
  g_clear_pointer (&self->section_geometry, pl_geometry_unref);
  clear_sand (self);
}

void
pl_view_state_set_page (PlViewState *self, PlPage page)
{
  self->page = page;
  g_signal_emit_by_name (self, "changed");
}

PlViewSettings
pl_view_state_get_view (PlViewState *self)
{
  PlViewSettings view = self->views[self->page];

  view.top = self->camera.is_plan;
  return view;
}

/* Sand is scattered anew each time, and replaces the nodal lines, which it is about to reveal. The flow of
 * energy comes and goes with the diagram of the power. */
void
pl_view_state_set_view (PlViewState *self, PlViewSettings view)
{
  if (view.sand != self->views[self->page].sand)
    {
      clear_sand (self);
      view.nodal_lines = PL_AUTO;
    }
  if (view.panel != self->views[self->page].panel
      && (view.panel == PL_PANEL_POWER || self->views[self->page].panel == PL_PANEL_POWER))
    view.energy_flow = PL_AUTO;
  if (view.top != self->camera.is_plan)
    self->camera = view.top ? PL_CAMERA_TOP : PL_CAMERA_HOME;
  self->views[self->page] = pl_view_settings_resolve (view, self->page);
  g_signal_emit_by_name (self, "changed");
}

void
pl_view_state_set_field (PlViewState *self, int quantity)
{
  PlViewSettings view = pl_view_state_get_view (self);

  view.quantity = quantity;
  pl_view_state_set_view (self, view);
}

void
pl_view_state_preview_field (PlViewState *self, int quantity)
{
  if (quantity == self->previewed_field)
    return;
  self->previewed_field = quantity;
  g_signal_emit_by_name (self, "moved");
}

PlCamera
pl_view_state_get_camera (PlViewState *self)
{
  return self->camera;
}

void
pl_view_state_set_camera (PlViewState *self, PlCamera camera)
{
  gboolean was_plan = self->camera.is_plan;

  self->camera = camera;
  g_signal_emit_by_name (self, camera.is_plan != was_plan ? "changed" : "moved");
}

void
pl_view_state_set_section_line (PlViewState *self, PlSectionLine section_line)
{
  const PlGeometry *geometry = pl_editor_get_plate (pl_session_get_editor (self->session))->geometry;
  PlVec2 ends[2];

  pl_section_line_get_ends (&section_line, geometry, ends);
  if (!pl_geometry_contains (geometry, ends[0])
      || pl_vec2_distance (ends[0], ends[1]) < 0.1 * geometry->narrowest)
    return;
  self->section_line = (PlSectionLine){ pl_vec2_lerp (ends[0], ends[1], 0.5), section_line.direction };
  g_clear_pointer (&self->section_geometry, pl_geometry_unref);
  self->section_geometry = pl_geometry_ref (geometry);
  g_signal_emit_by_name (self, "moved");
}

/* The colour range of a run starts from that of its closest mode, and only ever grows. */
static void
update_run_range (PlateState *self, PlScene *scene)
{
  double *range = &self->run_ranges[scene->view.quantity];

  if (*range == 0)
    {
      g_autofree double *weights = g_new0 (double, scene->mode + 1);

      weights[scene->mode] = scene->max_displacement;

      g_autoptr (PlHarmonicField) harmonic_field =
          pl_harmonic_field_of_modes (scene->modes, weights, scene->mode + 1);

      *range = pl_colour_range_of_harmonic_field (harmonic_field, scene->view.quantity);
    }
  scene->colour_range = *range = fmax (*range, scene->colour_range);
}

static void
apply_to_plate (PlViewState *self, PlateState *state, PlScene *scene)
{
  PlViewSettings view = pl_view_state_get_view (self);

  if (self->previewed_field != PL_NO_PREVIEW)
    view.quantity = self->previewed_field;
  pl_scene_set_view (scene, &view);
  scene->camera = self->camera;
  if (self->section_geometry != NULL
      && pl_geometry_equal (self->section_geometry, scene->snapshot->grid->geometry))
    scene->section_line = self->section_line;
  if (scene->kind == PL_SCENE_RUN && view.quantity != PL_FIELD_W)
    update_run_range (state, scene);
  if (!scene->view.sand)
    return;
  if (state->sand != NULL && !pl_sand_matches (state->sand, scene->harmonic_field))
    g_clear_pointer (&state->sand, pl_sand_free);
  if (state->sand == NULL)
    state->sand = pl_sand_new (scene->snapshot->grid);
  scene->sand = state->sand;
}

void
pl_view_state_apply (PlViewState *self, PlScene *scene)
{
  apply_to_plate (self, &self->own, scene);
  if (scene->pinned != NULL)
    apply_to_plate (self, &self->pinned, scene->pinned);
}

void
pl_view_state_shake_sand (PlViewState *self, const PlScene *scene, double seconds)
{
  if (scene->sand == NULL)
    return;
  self->pending_hops = fmin (self->pending_hops + HOPS_PER_SECOND * seconds, MAX_HOPS);
  pl_sand_shake (self->own.sand, scene->harmonic_field, (int) self->pending_hops);
  if (scene->pinned != NULL && scene->pinned->sand != NULL)
    pl_sand_shake (self->pinned.sand, scene->pinned->harmonic_field, (int) self->pending_hops);
  self->pending_hops -= floor (self->pending_hops);
}
