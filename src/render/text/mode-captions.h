/* Captions of modes: their names, frequencies and properties as text. */
#pragma once

#include "scene/scene.h"

/* "1 120.4 Hz", "≈ 1 120 Hz" for a preview, or "0 Hz". */
char *pl_caption_frequency (const PlPlateModes *modes, int index, gboolean is_preview);

/* "Mode 4", or "Rigid 1". */
char *pl_caption_mode (const PlPlateModes *modes, int index);

/* The heading above the picture of a mode or a superposition, and the lines of properties below it. */
char *pl_caption_mode_heading (const PlScene *scene);
GStrv pl_caption_mode_lines (const PlScene *scene);

/* "2 × 1 half-waves", "double", and the like; or empty. */
char *pl_caption_mode_label (const PlModePropertyRow *row);
const char *pl_caption_multiplicity (const PlModePropertyRow *row);

typedef enum
{
  PL_PROPERTY_MODE,
  PL_PROPERTY_FREQUENCY,
  PL_PROPERTY_ERROR,
  PL_PROPERTY_THIN,
  PL_PROPERTY_EXCESS,
  PL_PROPERTY_SHEAR,
  PL_PROPERTY_ROTARY,
  PL_PROPERTY_LABEL,
  PL_PROPERTY_OMEGA_HAT,
  PL_PROPERTY_LAMBDA,
  PL_PROPERTY_OMEGA,
  PL_N_PROPERTY_COLUMNS,
} PlPropertyColumn;

/* The titles and cells of the table of modes. A cell that `properties` (nullable) does not cover yet reads
 * "…". */
char *pl_caption_column (const PlPlate *plate, PlPropertyColumn column);
char *pl_caption_cell (const PlPlateModes *modes, const PlModeProperties *properties, int index,
                       PlPropertyColumn column);

/* Whether a frequency is above that of thin-plate theory, which only the error of a mesh can make it. */
gboolean pl_mode_is_too_stiff (const PlModeProperties *properties, int index);

/* A relative error, as a percentage if it is large. */
char *pl_caption_error (double error);
