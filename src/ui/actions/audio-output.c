#include "actions/audio-output.h"

#include "error.h"

#include <glib/gi18n.h>

static gboolean
report_no_output (const char *reason, GError **error)
{
  g_set_error (error, PL_ERROR, PL_ERROR_FAILED,
               _ ("there is no audio output (%s), so playback is off; the sound can still be exported"),
               reason);
  return FALSE;
}

#if PL_HAS_PULSE

#include <pulse/error.h>
#include <pulse/simple.h>

/* So little is queued that the next strike can cut in. */
#define CHUNK (PL_SOUND_RATE / 20)

gboolean
pl_audio_output_play (const PlSound *sound, GCancellable *cancellable, GError **error)
{
  static const pa_sample_spec format = { PA_SAMPLE_S16NE, PL_SOUND_RATE, 1 };
  static const pa_buffer_attr buffer = { G_MAXUINT32, 4 * sizeof (gint16) * CHUNK, G_MAXUINT32, G_MAXUINT32,
                                         G_MAXUINT32 };
  int error_code = 0, status = 0;
  pa_simple *stream = pa_simple_new (NULL, g_get_application_name (), PA_STREAM_PLAYBACK, NULL,
                                     _ ("A struck plate"), &format, NULL, &buffer, &error_code);

  if (stream == NULL)
    return report_no_output (pa_strerror (error_code), error);
  for (int i = 0; i < sound->n_samples && status == 0 && !g_cancellable_is_cancelled (cancellable);
       i += CHUNK)
    status = pa_simple_write (stream, sound->samples + i, sizeof (gint16) * MIN (CHUNK, sound->n_samples - i),
                              &error_code);
  if (status == 0 && !g_cancellable_is_cancelled (cancellable))
    status = pa_simple_drain (stream, &error_code);
  pa_simple_free (stream);
  return status == 0 || report_no_output (pa_strerror (error_code), error);
}

#else

gboolean
pl_audio_output_play (G_GNUC_UNUSED const PlSound *sound, G_GNUC_UNUSED GCancellable *cancellable,
                      GError **error)
{
  return report_no_output (_ ("this copy was built without libpulse"), error);
}

#endif
