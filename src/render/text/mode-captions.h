/* Modes in words. */
#pragma once

#include "scene/scene.h"

/* "1 120.4 Hz", "≈ 1 120 Hz" for a preview, or "0 Hz". */
char *pl_caption_frequency (const PlModes *modes, int index, gboolean rough);

/* "Mode 4", or "Rigid 1". */
char *pl_caption_mode (const PlModes *modes, int index);

/* The large line above the picture of a mode or a mix, and the small ones on its facts. */
char *pl_caption_mode_heading (const PlScene *scene);
GStrv pl_caption_mode_lines (const PlScene *scene);

/* "2 × 1 half-waves", "double", and the like; or empty. */
char *pl_caption_pattern (const PlFact *fact);
const char *pl_caption_multiplicity (const PlFact *fact);

typedef enum
{
  PL_FACT_MODE,
  PL_FACT_FREQUENCY,
  PL_FACT_ERROR,
  PL_FACT_THIN,
  PL_FACT_EXCESS,
  PL_FACT_SHEAR,
  PL_FACT_ROTARY,
  PL_FACT_PATTERN,
  PL_FACT_OMEGA_HAT,
  PL_FACT_LAMBDA,
  PL_FACT_OMEGA,
  PL_N_FACT_COLUMNS,
} PlFactColumn;

/* The table of the modes. A cell for which `facts` (nullable) are still lacking reads "…". */
char *pl_caption_column (const PlPlate *plate, PlFactColumn column);
char *pl_caption_cell (const PlModes *modes, const PlFacts *facts, int index, PlFactColumn column);
