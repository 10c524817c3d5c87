#include "model/file/view-settings.h"

#include <glib/gi18n.h>

#define ROW(table, index) ((index) < (int) G_N_ELEMENTS (table) ? &(table)[index] : NULL)

static const PlWord pages[] = {
  [PL_PAGE_DRAW] = { "draw", N_ ("Draw") },
  [PL_PAGE_MODES] = { "modes", N_ ("Modes") },
  [PL_PAGE_MOTION] = { "motion", N_ ("Motion") },
  [PL_PAGE_STATICS] = { "statics", N_ ("Statics") },
  [PL_PAGE_RESPONSE] = { "response", N_ ("Response") },
  [PL_PAGE_AUTO] = { .name = "auto" },
};

static const PlWord measures[] = {
  [PL_MEASURE_W] = { "w", N_ ("Deflection") },
  [PL_MEASURE_M_XX] = { "mxx", N_ ("Bending moment") },
  [PL_MEASURE_M_YY] = { "myy", N_ ("Bending moment") },
  [PL_MEASURE_M_XY] = { "mxy", N_ ("Twisting moment") },
  [PL_MEASURE_Q_X] = { "qx", N_ ("Shear force") },
  [PL_MEASURE_Q_Y] = { "qy", N_ ("Shear force") },
  [PL_MEASURE_STRESS] = { "stress", N_ ("Surface stress") },
  [PL_MEASURE_VON_MISES] = { "von-mises", N_ ("Von Mises stress") },
  [PL_MEASURE_THETA_X] = { "theta-x", N_ ("Rotation") },
  [PL_MEASURE_THETA_Y] = { "theta-y", N_ ("Rotation") },
  [PL_MEASURE_SHEAR_ANGLE] = { "shear-angle", N_ ("Shear angle") },
  [PL_MEASURE_ENERGY] = { "energy", N_ ("Energy density") },
  [PL_MEASURE_VELOCITY] = { "velocity", N_ ("Velocity") },
};

static const PlWord panels[] = {
  [PL_PANEL_NONE] = { .name = "none" },   [PL_PANEL_SECTION] = { .name = "section" },
  [PL_PANEL_TABLE] = { .name = "table" }, [PL_PANEL_MIXER] = { .name = "mixer" },
  [PL_PANEL_SWEEP] = { .name = "sweep" },
};

static const PlWord switches[] = {
  [PL_NO] = { .name = "no" }, [PL_YES] = { .name = "yes" }, [PL_AS_USUAL] = { .name = "auto" }
};

const PlWord *
pl_page_word (int page)
{
  return ROW (pages, page);
}

const PlWord *
pl_measure_word (int measure)
{
  return ROW (measures, measure);
}

const PlWord *
pl_panel_word (int panel)
{
  return ROW (panels, panel);
}

const PlWord *
pl_switch_word (int state)
{
  return ROW (switches, state);
}

PlView
pl_view_get_usual (PlPage page)
{
  return (PlView){ .page = (int) page, .nodal_lines = page == PL_PAGE_MODES, .bars = page == PL_PAGE_MOTION };
}

static int
settle (int state, int usual)
{
  return state == PL_AS_USUAL ? usual : state;
}

PlView
pl_view_settle (PlView self, PlPage page)
{
  PlView usual = pl_view_get_usual (page);

  self.page = usual.page;
  self.sand = self.sand == PL_YES && (page == PL_PAGE_MODES || page == PL_PAGE_RESPONSE);
  self.contours = settle (self.contours, usual.contours);
  self.nodal_lines = settle (self.nodal_lines, usual.nodal_lines && !self.sand);
  self.bars = settle (self.bars, usual.bars) && page == PL_PAGE_MOTION;
  self.top = settle (self.top, usual.top);
  if (page == PL_PAGE_DRAW || (page != PL_PAGE_MODES && self.panel != PL_PANEL_SECTION))
    self.panel = PL_PANEL_NONE;
  if (page == PL_PAGE_STATICS && self.measure == PL_MEASURE_VELOCITY)
    self.measure = usual.measure;
  return self;
}
