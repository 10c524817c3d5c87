/* A sound as a WAV file of 16-bit mono samples. */
#pragma once

#include "post/sound.h"

GBytes *pl_wav_from_sound (const PlSound *sound);
