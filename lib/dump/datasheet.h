/* The figures that a datasheet prints, and an EDID held against them. */
#ifndef DUMP_DATASHEET_H
#define DUMP_DATASHEET_H

#include "codec/base.h"
#include "dump/remark.h"

/* A ranged figure has three ids in a row. */
enum { LEAST, TYPICAL, MOST, RANGE_FIGURES };
enum { FRONT_PORCH, SYNC, BACK_PORCH, PORCHES };

/* Clock and horizontal figures are for one LVDS channel. */
enum figure {
	FIGURE_CHECKSUM,
	FIGURE_SUM,
	FIGURE_WIDTH,
	FIGURE_HEIGHT,
	FIGURE_WIDTH_UM,
	FIGURE_HEIGHT_UM,
	FIGURE_CHANNELS,
	FIGURE_BIT_DEPTH,
	FIGURE_CLOCK_KHZ,
	FIGURE_H_TOTAL = FIGURE_CLOCK_KHZ + RANGE_FIGURES,
	FIGURE_V_TOTAL = FIGURE_H_TOTAL + RANGE_FIGURES,
	FIGURE_MILLIHERTZ = FIGURE_V_TOTAL + RANGE_FIGURES,
	FIGURE_NITS = FIGURE_MILLIHERTZ + RANGE_FIGURES,
	FIGURE_CHROMA = FIGURE_NITS + RANGE_FIGURES, /* Red x to white y, in ten-thousandths. */
	FIGURE_TOLERANCE = FIGURE_CHROMA + CHROMA_COORDINATES,
	FIGURE_H_PORCHES, /* Front porch, sync and back porch, each ranged. */
	FIGURE_V_PORCHES = FIGURE_H_PORCHES + PORCHES * RANGE_FIGURES,
	FIGURE_LANES = FIGURE_V_PORCHES + PORCHES * RANGE_FIGURES,
	FIGURE_MIPI_LANES,
	FIGURE_PINS,
	FIGURE_MILLIVOLTS,
	FIGURE_OUTLINE_UM = FIGURE_MILLIVOLTS + RANGE_FIGURES, /* Width, height and depth. */
	FIGURE_COUNT = FIGURE_OUTLINE_UM + 3,
};

enum { CHROMA_FIGURE_SCALE = 10000 };

struct datasheet {
	char model[48], connector[48];
	enum edid_table_style style;
	uint32_t figures[FIGURE_COUNT];
	bool given[FIGURE_COUNT];
};

static inline uint32_t datasheet_channels(const struct datasheet *datasheet)
{
	return MAX(datasheet->figures[FIGURE_CHANNELS], 1);
}

static inline uint32_t chroma_code_of_figure(uint32_t figure)
{
	return (figure * CHROMA_SCALE + CHROMA_FIGURE_SCALE / 2) / CHROMA_FIGURE_SCALE;
}

void edid_check_datasheet(const uint8_t *edid, size_t size, const struct datasheet *datasheet,
                          edid_remark_fn *report, void *context);

#endif
