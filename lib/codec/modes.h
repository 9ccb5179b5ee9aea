/* The modes of an EDID by callback, which is quicker than edid_next_mode() for a whole pass. */
#ifndef CODEC_MODES_H
#define CODEC_MODES_H

#include <edid/modes.h>

typedef void mode_fn(const struct edid_mode *mode, void *context);

void edid_each_mode(const uint8_t *edid, size_t size, mode_fn *visit, void *context);

/* Those of the one block at `block_offset`. */
void edid_each_block_mode(const uint8_t *edid, size_t size, size_t block_offset, mode_fn *visit,
                          void *context);

/* Whether the EDID spells out the mode's every figure, as opposed to giving a code for it. */
static inline bool is_spelled_out(const struct edid_mode *mode)
{
	return mode->source == EDID_MODE_DETAILED || mode->source == EDID_MODE_DISPLAYID;
}

#endif
