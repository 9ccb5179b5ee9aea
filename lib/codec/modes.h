/* The modes of an EDID, and where each is stated. */
#ifndef CODEC_MODES_H
#define CODEC_MODES_H

#include "codec/mode_lists.h"

typedef void mode_fn(const struct edid_mode *mode, void *context);

void edid_each_mode(const uint8_t *edid, size_t size, mode_fn *visit, void *context);

/* Leaves out the lists whose kind has its KIND_BIT in `skipped`. */
void edid_each_mode_but(const uint8_t *edid, size_t size, uint32_t skipped, mode_fn *visit,
                        void *context);
#define KIND_BIT(kind) (UINT32_C(1) << (kind))

/* Those of the one block at `block_offset`. */
void edid_each_block_mode(const uint8_t *edid, size_t size, size_t block_offset, mode_fn *visit,
                          void *context);

/* Whether the EDID spells out the mode's every figure, as opposed to giving a code for it. */
static inline bool is_spelled_out(const struct edid_mode *mode)
{
	return mode->source == EDID_MODE_DETAILED || mode->source == EDID_MODE_DISPLAYID;
}

enum list_kind edid_list_kind(const struct edid_mode *mode);
struct mode_record edid_mode_record(const uint8_t *edid, const struct edid_mode *mode);

/* Whether the mode is a timing of type I or VII in a DisplayID block. */
static inline bool is_type_vii(const struct edid_mode *mode)
{
	return edid_list_kind(mode) == LIST_TYPE_I || edid_list_kind(mode) == LIST_TYPE_VII;
}

/* The progressive timing with the highest rate, and of those the widest; zeros if there is none. */
struct edid_timing edid_fastest_timing(const uint8_t *edid, size_t size);

/* Its rate without the small computer modes, which a television takes at up to 75 Hz. */
uint32_t edid_top_video_hertz(const uint8_t *edid, size_t size);

/* Of two preferred modes, Linux picks the larger, and then the faster (drm_mode_compare()). */
bool edid_outranks(const struct edid_timing *a, const struct edid_timing *b);

#endif
