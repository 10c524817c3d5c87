/* Captions of a scene that has a pinned plate beside its own. */
#pragma once

#include "scene/viewports.h"

#define PL_N_PAIR_LINES 3

/* Any line may be empty. */
typedef struct
{
  char *above[PL_N_PAIR_LINES];    /* both: the heading, what it means, and what they have in common */
  char *below[2][PL_N_PAIR_LINES]; /* the pinned plate, and the other: a name, a result and the rest */
} PlPairCaptions;

PlPairCaptions pl_pair_captions_new (const PlScene *scene);
void pl_pair_captions_clear (PlPairCaptions *self);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (PlPairCaptions, pl_pair_captions_clear)

/* Says so if one plate is drawn at a larger scale than the other. */
void pl_pair_captions_add_enlargement (PlPairCaptions *self, const PlViewport viewports[2]);

/* The names of the pinned plate and of the other. */
GStrv pl_caption_pair_names (const PlScene *scene);

/* The legend's name for a probe of the plate that has this `name`. A lone probe goes without saying. */
char *pl_caption_probe_of (const PlScene *half, int index, const char *name);

/* "+82.3%", or "–" for NaN. */
char *pl_caption_change (double change);

/* The MAC of a mode with its partner, as "0.57"; or "–". */
char *pl_caption_mac (const PlModePairing *pairing, int index);

/* For a tile: the change of a mode, or "MAC 0.57" in its place if the pair is weak. `pairing` may be NULL. */
char *pl_caption_pairing (const PlModePairing *pairing, int index);
