/*
 * Where an EDID states each fact. Many are stated in several places. The summary, the checker and
 * the edits all go through these tables, so none of them can miss a copy.
 */
#ifndef CODEC_FACTS_H
#define CODEC_FACTS_H

#include "codec/extension.h"

enum host { IN_BASE, IN_RANGE_LIMITS, IN_CTA_HEADER, IN_CTA_BLOCK, IN_DISPLAYID_BLOCK };

struct fact_place {
	enum host host;
	uint32_t tag, oui; /* Of a data block. */
	uint32_t bits;     /* 0 if the whole data block states it. */
	uint32_t most;
	const char *name;
};

struct fact {
	const struct fact_place *places, *end;
};

/* What must go when a feature goes. Not each of these places is a claim to have it. */
extern const struct fact edid_audio_fact, edid_ycbcr_fact, edid_hdr_fact, edid_vrr_fact;

/* Figures. */
extern const struct fact edid_peak_nits_fact, edid_average_nits_fact, edid_depth_fact;

/* `bits` is the least rate, and `most` the greatest. */
extern const struct fact edid_vrr_range_fact;

/* A place that an EDID has. */
struct fact_copy {
	const struct fact *fact;
	const struct fact_place *place;
	size_t offset, size; /* Of the host, or of one record in it. */
	struct edid_data_block block;
};

typedef void copy_fn(const uint8_t *edid, const struct fact_copy *copy, void *context);

/* Visits each copy of a fact: first those outside data blocks. */
void edid_each_copy(const uint8_t *edid, size_t size, const struct fact *fact, copy_fn *visit,
                    void *context);

/* Its two parts: the copies outside data blocks, and those in one data block. */
void edid_each_header_copy(const uint8_t *edid, size_t size, const struct fact *fact,
                           copy_fn *visit, void *context);
void edid_each_copy_in(const uint8_t *edid, const struct edid_data_block *block,
                       const struct fact *fact, copy_fn *visit, void *context);

struct rate_range {
	uint32_t least; /* In Hz; 0 if the copy gives no range. */
	uint32_t most;  /* The HDMI Forum block may give 0, for the rate of the mode in use. */
};

static inline uint32_t range_span(struct rate_range range)
{
	return range.most > range.least ? range.most - range.least : 0;
}

struct rate_range edid_copy_range(const uint8_t *edid, const struct fact_copy *copy);

/* Returns false, having written nothing, if the copy cannot hold the range. */
bool edid_put_copy_range(uint8_t *edid, const struct fact_copy *copy, struct rate_range range);

/* In nits; 0 if the copy gives none. */
uint32_t edid_copy_nits(const uint8_t *edid, const struct fact_copy *copy);

/* Returns the nearest that the copy could hold. */
uint32_t edid_put_copy_nits(uint8_t *edid, const struct fact_copy *copy, uint32_t nits);

/* In bits a colour; 0 if the copy gives none. */
uint32_t edid_copy_depth(const uint8_t *edid, const struct fact_copy *copy);

/* Takes an even number from 6 to 16, for a copy that is long enough to hold its place. */
void edid_put_copy_depth(uint8_t *edid, const struct fact_copy *copy, uint32_t bits);

#endif
