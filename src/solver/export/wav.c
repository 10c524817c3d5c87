#include "export/wav.h"

#define HEADER_SIZE 44
#define PCM 1

static void
put (GString *bytes, guint32 number, int size)
{
  for (int i = 0; i < size; i++)
    g_string_append_c (bytes, (char) (number >> (8 * i) & 0xff));
}

GBytes *
pl_wav_from_sound (const PlSound *sound)
{
  guint32 size = 2 * sound->n_samples;
  GString *bytes = g_string_new ("RIFF");

  put (bytes, HEADER_SIZE - 8 + size, 4);
  g_string_append (bytes, "WAVEfmt ");
  put (bytes, 16, 4); /* the size of this chunk */
  put (bytes, PCM, 2);
  put (bytes, 1, 2); /* channels */
  put (bytes, PL_SOUND_RATE, 4);
  put (bytes, 2 * PL_SOUND_RATE, 4); /* bytes each second */
  put (bytes, 2, 2);                 /* bytes, and then bits, for each sample */
  put (bytes, 16, 2);
  g_string_append (bytes, "data");
  put (bytes, size, 4);
  for (int i = 0; i < sound->n_samples; i++)
    put (bytes, (guint16) sound->samples[i], 2);
  return g_string_free_to_bytes (bytes);
}
