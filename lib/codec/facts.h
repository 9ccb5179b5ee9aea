/*
 * Where an EDID states each fact. Many are stated in several places. The summary, the checker and
 * the edits all go through this one table, so none of them can miss a copy.
 */
#ifndef CODEC_FACTS_H
#define CODEC_FACTS_H

#include "codec/extension.h"

enum fact {
	FACT_AUDIO = 1 << 0,
	FACT_YCBCR = 1 << 1,
	FACT_HDR = 1 << 2,
	FACT_VRR = 1 << 3,       /* Beside the range: what goes when that goes. */
	FACT_VRR_RANGE = 1 << 4, /* `bits` is the least rate, and `most` the greatest. */
	FACT_PEAK_NITS = 1 << 5,
};

enum host { IN_BASE, IN_RANGE_LIMITS, IN_CTA_HEADER, IN_CTA_BLOCK, IN_DISPLAYID_BLOCK };

struct fact_place {
	enum fact fact;
	enum host host;
	uint32_t tag, oui; /* Of a data block. */
	uint32_t bits;     /* 0 if the whole data block states it. */
	uint32_t most;
	const char *name;
};

/* A place that an EDID has. */
struct fact_copy {
	const struct fact_place *place;
	size_t offset, size; /* Of the host, or of one record in it. */
	struct edid_data_block block;
};

typedef void copy_fn(const uint8_t *edid, const struct fact_copy *copy, void *context);

/* Visits each copy of the facts in the mask `facts`: the base block's first. */
void edid_each_copy(const uint8_t *edid, size_t size, unsigned facts, copy_fn *visit,
                    void *context);

/* The same for the copies in one data block. */
void edid_each_copy_in(const uint8_t *edid, const struct edid_data_block *block, unsigned facts,
                       copy_fn *visit, void *context);

struct rate_range {
	uint32_t least, most; /* In Hz; both 0 if the copy gives no range. */
};

struct rate_range edid_copy_range(const uint8_t *edid, const struct fact_copy *copy);

/* Returns false, having written nothing, if the copy cannot hold the range. */
bool edid_put_copy_range(uint8_t *edid, const struct fact_copy *copy, struct rate_range range);

/* In nits; 0 if the copy gives none. */
uint32_t edid_copy_nits(const uint8_t *edid, const struct fact_copy *copy);

/* Returns the nearest that the copy could hold. */
uint32_t edid_put_copy_nits(uint8_t *edid, const struct fact_copy *copy, uint32_t nits);

#endif
