#include "study/simulation/pinned-run.h"

#include "model/file/keys.h"
#include "model/file/plate-read.h"
#include "study/simulation/time-grid.h"

#define MAX_SAMPLE_RATIO 50

PlPlate *
pl_pinned_run_plan (const PlPlate *pinned, const PlPlateModes *pinned_modes, const PlPlate *plate,
                    const PlPlateModes *modes, GError **error)
{
  PlDocument *document = pl_document_copy_with_origins (pinned->document);
  PlTimeGrid own, wanted;
  char digits[G_ASCII_DTOSTR_BUF_SIZE];

  pl_time_grid_begin (&own, pinned, pinned_modes);
  pl_time_grid_begin (&wanted, plate, modes);

  double ratio = CLAMP (round (wanted.end / own.end), 1, MAX_SAMPLE_RATIO);
  g_autofree char *samples =
      g_strdup_printf ("%d", (int) fmin (ratio * pinned->samples, pl_key_find ("time", "samples")->max));

  if (wanted.end != own.end)
    {
      pl_document_set (document, "time", "end", g_ascii_dtostr (digits, sizeof digits, wanted.end));
      pl_document_set (document, "time", "samples", samples);
    }
  if (pinned->initial_mode > 0 && plate->initial_mode > 0 && pinned->amplitude == 0 && plate->amplitude == 0
      && pinned->thickness != plate->thickness)
    pl_document_set (document, "initial", "amplitude",
                     g_ascii_dtostr (digits, sizeof digits, PL_AUTO_AMPLITUDE * plate->thickness));
  return pl_plate_new (document, error);
}
