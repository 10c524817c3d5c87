/* How a plate is shown: the [view] section of its file, and the tables of its choices. It changes no result.
 */
#pragma once

#include "model/keywords.h"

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

/* What can be measured at a point of the plate; see analysis/measures.h. */
typedef enum
{
  PL_FIELD_W,
  PL_FIELD_M_XX,
  PL_FIELD_M_YY,
  PL_FIELD_M_XY,
  PL_FIELD_Q_X,
  PL_FIELD_Q_Y,
  PL_FIELD_STRESS,
  PL_FIELD_VON_MISES,
  PL_N_TABULATED_FIELDS, /* those above are in the table of the statics */
  PL_FIELD_THETA_X = PL_N_TABULATED_FIELDS,
  PL_FIELD_THETA_Y,
  PL_FIELD_SHEAR_ANGLE,
  PL_FIELD_ENERGY,
  PL_FIELD_VELOCITY,
  PL_N_FIELDS,
} PlFieldKind;

/* What stands below the picture. All but the section are for the modes alone. */
typedef enum
{
  PL_PANEL_NONE,
  PL_PANEL_SECTION,
  PL_PANEL_TABLE,
  PL_PANEL_MIXER,
  PL_PANEL_SWEEP,
} PlPanel;

typedef enum
{
  PL_NO,
  PL_YES,
  PL_AUTO, /* for its page */
} PlSwitch;

typedef struct
{
  int page;
  int mode;         /* from 1; 0 for the usual one */
  double frequency; /* of the response; 0 for the usual one */
  int measure, panel;
  int contours, nodal_lines, sand, bars, top; /* each a PlSwitch */
} PlViewSettings;

const PlKeyword *pl_page_keyword (int page);
const PlKeyword *pl_field_keyword (int measure);
const PlKeyword *pl_panel_keyword (int panel);
const PlKeyword *pl_switch_keyword (int state);

/* What a page shows unless it is told otherwise. */
PlViewSettings pl_view_settings_get_default (PlPage page);

/* The same view on `page`, with the usual in place of what is left open or what that page lacks. */
PlViewSettings pl_view_settings_resolve (PlViewSettings self, PlPage page);
