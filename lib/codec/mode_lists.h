/* The ways that an EDID stores modes. Each is a list of records, with one or more modes in each. */
#ifndef CODEC_MODE_LISTS_H
#define CODEC_MODE_LISTS_H

#include <edid/extension.h>
#include <edid/modes.h>

enum list_kind {
	LIST_NONE,
	/* A record on its own. */
	LIST_ESTABLISHED,
	LIST_ESTABLISHED_III,
	LIST_STANDARD,
	LIST_CVT_CODE,
	LIST_DETAILED,
	/* Data blocks of CTA-861. */
	LIST_VICS,
	LIST_YCBCR420_VICS,
	LIST_HDMI_VICS,
	LIST_FORMATS,
	LIST_CTA_VII,
	LIST_CTA_VIII,
	LIST_CTA_X,
	/* Data blocks of DisplayID. */
	LIST_TYPE_I,
	LIST_TYPE_II,
	LIST_TYPE_III,
	LIST_TYPE_IV,
	LIST_TYPE_V,
	LIST_TYPE_VI,
	LIST_TYPE_VII,
	LIST_TYPE_VIII,
	LIST_TYPE_IX,
	LIST_TYPE_X,
	LIST_DMT_BITS,
	LIST_VIC_BITS,
	LIST_KINDS,
};

/* Where a mode is stated. */
struct mode_record {
	const uint8_t *edid;
	enum list_kind kind;
	size_t list; /* The offset of the data block, or of the record on its own. */
	size_t offset, size;
	uint32_t index; /* Of the mode within the record. */
};

struct list_form {
	uint16_t tag;  /* Of a data block. */
	uint8_t first; /* Where its records start. */
	uint8_t size;  /* Of a record, at least. */
	uint8_t modes; /* That a record can hold. */
	uint8_t source;
	uint32_t extra_size; /* The bits of the data block that add to a record's size. */
	uint32_t preferred;  /* The flag in a record. */
	bool (*read)(const struct mode_record *record, struct edid_mode *mode);
};

extern const struct list_form edid_list_forms[LIST_KINDS];

/* The flag that puts a record's mode on offer, in records that hold several. 0 if it has none. */
uint32_t edid_mode_flag(const struct mode_record *record);

#endif
