/* Audio playback; the only caller of the PulseAudio API, which PipeWire serves too. */
#pragma once

#include "post/sound.h"

/* Blocks until the sound has ended. Fails if there is no output. */
gboolean pl_audio_output_play (const PlSound *sound, GCancellable *cancellable, GError **error);
