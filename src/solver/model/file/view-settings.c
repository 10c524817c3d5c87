#include "model/file/view-settings.h"

#include <glib/gi18n.h>

static const PlKeyword pages[] = {
  [PL_PAGE_DRAW] = { "draw", N_ ("Draw") },
  [PL_PAGE_MODES] = { "modes", N_ ("Modes") },
  [PL_PAGE_MOTION] = { "motion", N_ ("Motion") },
  [PL_PAGE_STATICS] = { "statics", N_ ("Statics") },
  [PL_PAGE_RESPONSE] = { "response", N_ ("Response") },
  [PL_PAGE_AUTO] = { .name = "auto" },
};

static const PlKeyword panels[] = {
  [PL_PANEL_NONE] = { .name = "none" },           [PL_PANEL_SECTION] = { .name = "section" },
  [PL_PANEL_TABLE] = { .name = "table" },         [PL_PANEL_MIXER] = { .name = "mixer" },
  [PL_PANEL_SWEEP] = { .name = "sweep" },         [PL_PANEL_LAB_BENCH] = { .name = "lab-bench" },
  [PL_PANEL_EQUATIONS] = { .name = "equations" }, [PL_PANEL_POWER] = { .name = "power" },
  [PL_PANEL_MATRICES] = { .name = "matrices" },   [PL_PANEL_POLES] = { .name = "poles" },
};

static const PlKeyword switches[] = {
  [PL_NO] = { .name = "no" }, [PL_YES] = { .name = "yes" }, [PL_AUTO] = { .name = "auto" }
};

const PlKeyword *
pl_page_keyword (int page)
{
  return PL_KEYWORD_AT (pages, page);
}

const PlKeyword *
pl_panel_keyword (int panel)
{
  return PL_KEYWORD_AT (panels, panel);
}

const PlKeyword *
pl_switch_keyword (int state)
{
  return PL_KEYWORD_AT (switches, state);
}

const PlKeyword *
pl_sweep_modes_keyword (int choice)
{
  static const PlKeyword choices[] = {
    [PL_SWEEP_ALL_MODES] = { .name = "all" }, [PL_SWEEP_CHOSEN_MODE] = { .name = "chosen" }
  };

  return PL_KEYWORD_AT (choices, choice);
}

gboolean
pl_panel_is_of_ports (int panel)
{
  return panel >= PL_PANEL_EQUATIONS;
}

PlViewSettings
pl_view_settings_get_default (PlPage page)
{
  return (PlViewSettings){ .page = (int) page, .nodal_lines = page == PL_PAGE_MODES };
}

static int
resolve_switch (int state, int default_state)
{
  return state == PL_AUTO ? default_state : state;
}

PlViewSettings
pl_view_settings_resolve (PlViewSettings self, PlPage page)
{
  PlViewSettings defaults = pl_view_settings_get_default (page);
  gboolean is_moving = page != PL_PAGE_DRAW && page != PL_PAGE_STATICS;

  self.page = defaults.page;
  self.sand = self.sand == PL_YES && (page == PL_PAGE_MODES || page == PL_PAGE_RESPONSE);
  self.contours = resolve_switch (self.contours, defaults.contours);
  self.nodal_lines = resolve_switch (self.nodal_lines, defaults.nodal_lines && !self.sand);
  self.bars = resolve_switch (self.bars, defaults.bars) && page == PL_PAGE_MOTION;
  self.balance = resolve_switch (self.balance, defaults.balance) && page == PL_PAGE_MOTION;
  self.mesh = resolve_switch (self.mesh, defaults.mesh) && page == PL_PAGE_MODES;
  self.top = resolve_switch (self.top, defaults.top);
  if (page == PL_PAGE_DRAW
      || (pl_panel_is_of_ports (self.panel) ? !is_moving
                                            : page != PL_PAGE_MODES && self.panel != PL_PANEL_SECTION))
    self.panel = PL_PANEL_NONE;
  self.energy_flow = resolve_switch (self.energy_flow, self.panel == PL_PANEL_POWER) && is_moving;
  if ((page == PL_PAGE_STATICS && self.quantity >= PL_FIELD_VELOCITY)
      || (page != PL_PAGE_MODES && self.quantity == PL_FIELD_CONTROLLABILITY))
    self.quantity = defaults.quantity;
  return self;
}
