/* How a plate is shown: the [view] section of its file, and the tables of its choices. It changes no
 * result. */
#pragma once

#include "model/fields.h"

/* Of a run's playback, in periods per second. */
#define PL_DEFAULT_SPEED 0.5
#define PL_MIN_SPEED 0.01
#define PL_MAX_SPEED 100

#define PL_MIN_ZOOM 0.3
#define PL_MAX_ZOOM 12

typedef enum
{
  PL_PAGE_DRAW,
  PL_PAGE_MODES,
  PL_PAGE_MOTION,
  PL_PAGE_STATICS,
  PL_PAGE_RESPONSE,
  PL_N_PAGES,
  PL_PAGE_AUTO = PL_N_PAGES,
} PlPage;

/* What stands below the picture. The section is on every page, the four of the ports on every moving one, and
 * the rest are for the modes alone. */
typedef enum
{
  PL_PANEL_NONE,
  PL_PANEL_SECTION,
  PL_PANEL_TABLE,
  PL_PANEL_MIXER,
  PL_PANEL_SWEEP,
  PL_PANEL_LAB_BENCH,
  PL_PANEL_EQUATIONS,
  PL_PANEL_POWER,
  PL_PANEL_MATRICES,
  PL_PANEL_POLES,
} PlPanel;

typedef enum
{
  PL_NO,
  PL_YES,
  PL_AUTO, /* for its page */
} PlSwitch;

/* The curves of a sweep's plot. */
typedef enum
{
  PL_SWEEP_ALL_MODES,
  PL_SWEEP_CHOSEN_MODE,
} PlSweepModes;

typedef struct
{
  int page;
  int mode;         /* from 1; 0 for the default */
  double frequency; /* of the response; 0 for the default */
  double limits[2]; /* of its plot; 0 for the default */
  int quantity, panel;
  int contours, nodal_lines, sand, bars, balance, mesh, energy_flow, top; /* each a PlSwitch */
  int sweep_modes;                                                        /* a PlSweepModes */
  double speed;      /* of a run's playback; 0 for the default */
  double turn, tilt; /* of the camera, in degrees from its home */
  double zoom;       /* 0 for the default */
} PlViewSettings;

const PlKeyword *pl_page_keyword (int page);
const PlKeyword *pl_panel_keyword (int panel);
const PlKeyword *pl_switch_keyword (int state);
const PlKeyword *pl_sweep_modes_keyword (int choice);

gboolean pl_panel_is_of_ports (int panel);

/* What a page shows unless it is told otherwise. */
PlViewSettings pl_view_settings_get_default (PlPage page);

/* The same view on `page`, with defaults in place of what is automatic or what that page lacks. */
PlViewSettings pl_view_settings_resolve (PlViewSettings self, PlPage page);
