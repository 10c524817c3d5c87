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
  PL_MEASURE_W,
  PL_MEASURE_M_XX,
  PL_MEASURE_M_YY,
  PL_MEASURE_M_XY,
  PL_MEASURE_Q_X,
  PL_MEASURE_Q_Y,
  PL_MEASURE_STRESS,
  PL_MEASURE_VON_MISES,
  PL_N_TABLED_MEASURES, /* those above are in the table of the statics */
  PL_MEASURE_THETA_X = PL_N_TABLED_MEASURES,
  PL_MEASURE_THETA_Y,
  PL_MEASURE_SHEAR_ANGLE,
  PL_MEASURE_ENERGY,
  PL_MEASURE_VELOCITY,
  PL_N_MEASURES,
} PlMeasureKind;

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
  PL_AS_USUAL, /* for its page */
} PlSwitch;

typedef struct
{
  int page;
  int mode;         /* from 1; 0 for the usual one */
  double frequency; /* of the response; 0 for the usual one */
  int measure, panel;
  int contours, nodal_lines, sand, bars, top; /* each a PlSwitch */
} PlView;

const PlWord *pl_page_word (int page);
const PlWord *pl_measure_word (int measure);
const PlWord *pl_panel_word (int panel);
const PlWord *pl_switch_word (int state);

/* What a page shows unless it is told otherwise. */
PlView pl_view_get_usual (PlPage page);

/* The same view on `page`, with the usual in place of what is left open or what that page lacks. */
PlView pl_view_settle (PlView self, PlPage page);
