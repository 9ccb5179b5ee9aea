/* What the rules for extensions gather, in one pass over the data blocks and one over the modes. */
#ifndef CHECK_SURVEY_H
#define CHECK_SURVEY_H

#include "check/checker.h"
#include "codec/facts.h"

struct cta_survey {
	struct checker *checker;
	size_t first;        /* The first CTA-861 block, or 0. */
	uint32_t singles[2]; /* A bit for each kind seen that may come only once. */
	uint32_t video_modes;
	bool has_capability, has_640x480;
	bool vics[256];
	struct edid_data_block map, hdmi, forum; /* Their size is 0 if there is none. */
};

struct displayid_survey {
	struct checker *checker;
	size_t first; /* The first section, or 0. */
	uint32_t sections;
	bool has_product, has_parameters, has_tiling, has_preferred;
};

struct copy_survey {
	struct checker *checker;
	struct rate_range range;
	size_t range_at; /* The data block or descriptor that gave it. */
	bool is_limits, is_reported;
	uint32_t nits;
	size_t nits_at;
};

struct mode_survey {
	const uint8_t *edid;
	uint32_t natives_left; /* The first few detailed timings are the native ones. */
	struct edid_timing first_native[2]; /* Progressive, and interlaced. */
	bool has_mixed_natives;
	uint32_t fastest_khz;
	/* A bit for each of HDMI's four UHD modes, by how it is listed. */
	uint32_t as_hdmi_vic, as_vic;
};

void edid_check_padding(struct checker *checker, size_t start, size_t end);

void edid_check_cta_header(const struct cta_survey *survey, size_t at);
void edid_check_cta_data(struct cta_survey *survey, const struct edid_data_block *block);
void edid_check_cta_descriptors(struct checker *checker, size_t at);
void edid_conclude_cta(const struct cta_survey *survey, const struct mode_survey *modes);
void edid_conclude_hdmi(const struct cta_survey *survey, const struct mode_survey *modes);

void edid_check_section(struct displayid_survey *survey, size_t at);
void edid_check_displayid_data(struct displayid_survey *survey,
                               const struct edid_data_block *block);
void edid_conclude_displayid(const struct displayid_survey *survey);

/* Takes a copy_survey as its context. */
copy_fn edid_compare_copy;

/* The pass over the modes. It finds `fastest_khz` only if HDMI's limit may be below it. */
struct mode_survey edid_survey_modes(const struct cta_survey *cta);

/* In MHz; 0 if the clock has no limit. */
uint32_t edid_hdmi_clock_limit(const struct cta_survey *survey);

#endif
