#include "command.h"
#include "export/mat.h"
#include "export/vtu.h"
#include "export/wav.h"
#include "interrupts.h"
#include "study/load-warnings.h"
#include "study/modal-study.h"

#include <glib/gi18n.h>

static int count; /* 0 for each format's own */
static int format;

static gboolean
take_modes (const char *option, const char *text, G_GNUC_UNUSED gpointer data, GError **error)
{
  return pl_command_parse_count (option, text, PL_MAX_MODES, &count, error);
}

static const GOptionEntry options[] = {
  { "modes", 0, 0, G_OPTION_ARG_CALLBACK, take_modes,
    N_ ("Use this many modes (default: the whole system, 12 for .vtu, 40 for .wav)"), "N" },
  G_OPTION_ENTRY_NULL,
};

static GBytes *
export_system (const PlPlateModes *modes, GError **error)
{
  g_autoptr (PlStateSpace) model = pl_state_space_new (modes, count, error);
  g_autoptr (GPtrArray) warnings = g_ptr_array_new_with_free_func (g_free);

  if (model == NULL || !pl_command_check_devices (model->plate, error))
    return NULL;
  pl_plate_add_load_warnings (pl_plate_modes_get_plate (modes), FALSE, warnings);
  for (guint i = 0; i < warnings->len; i++)
    pl_command_warn (pl_plate_modes_get_plate (modes), warnings->pdata[i]);

  /* The MAT-file is written through a temporary file, which an interrupt would leave behind. */
  pl_interrupts_defer ();

  GBytes *mat = pl_mat_from_state_space (model, error);

  pl_interrupts_resume ();
  return mat;
}

static GBytes *
export_fields (const PlPlateModes *modes, GError **error)
{
  GBytes *vtu = pl_vtu_from_modes (modes, pl_plate_modes_get_plate (modes),
                                   count > 0 ? count : PL_DEFAULT_MODES, &pl_command_progress, error);

  pl_progress_report (&pl_command_progress, 1, NULL);
  return vtu;
}

static GBytes *
export_sound (const PlPlateModes *modes, GError **error)
{
  const PlPlate *plate = pl_plate_modes_get_plate (modes);
  g_autoptr (PlSound) sound = pl_sound_new (plate, modes, pl_sound_place_strike (plate), error);
  g_autofree char *pitch = sound != NULL ? pl_sound_explain (sound) : NULL;

  if (pitch != NULL)
    pl_command_warn (plate, pitch);
  return sound != NULL ? pl_wav_from_sound (sound) : NULL;
}

static const char *const endings[] = { ".mat", ".vtu", ".wav", NULL };
static const struct
{
  int n_modes;
  GBytes *(*make) (const PlPlateModes *modes, GError **error);
} formats[] = { { PL_DEFAULT_MODES, export_system },
                { PL_DEFAULT_MODES, export_fields },
                { PL_SOUND_MODES, export_sound } };

static gboolean
check (const char *output, GError **error)
{
  return pl_command_find_ending (output, endings, &format, error);
}

static GBytes *
execute (const PlPlate *plate, GError **error)
{
  g_autoptr (PlPlateModes) modes =
      pl_plate_solve_modes (plate, count > 0 ? count : formats[format].n_modes, NULL, error);

  return modes != NULL ? formats[format].make (modes, error) : NULL;
}

const PlCommand pl_command_export = {
  .name = "export",
  .summary = N_ ("The system as a MAT-file, the modes as VTU, or the sound as WAV"),
  .examples = { "washer.plate --modes 10 --output washer.mat", "disc.plate --modes 6 --output disc.vtu",
                "chladni.plate --output chladni.wav" },
  .options = options,
  .check = check,
  .execute = execute,
};
