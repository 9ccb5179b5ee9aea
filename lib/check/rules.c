#include "check/rules.h"

#include <string.h>

#include "util/macros.h"

#define REQUIRED_RULE true
#define ADVISORY_RULE false

const struct edid_rule edid_rules[RULE_COUNT] = {
	[RULE_NOT_EDID] = { "not-edid", EDID_ERROR, REQUIRED_RULE,
	                    "The bytes are not like a base block at all." },
	[RULE_HEADER] = { "header", EDID_ERROR, REQUIRED_RULE,
	                  "The first eight bytes are not 00 FF FF FF FF FF FF 00." },
	[RULE_CHECKSUM] = { "checksum", EDID_ERROR, REQUIRED_RULE,
	                    "A block's bytes do not sum to a multiple of 256." },
	[RULE_LENGTH] = { "length", EDID_ERROR, REQUIRED_RULE,
	                  "The dump ends in the middle of a block." },
	[RULE_MISSING_BLOCK] = { "missing-block", EDID_ERROR, REQUIRED_RULE,
	                         "The EDID declares more extension blocks than the dump holds." },
	[RULE_BLANK_BLOCK] = { "blank-block", EDID_WARNING, REQUIRED_RULE,
	                       "A declared extension block is all 00 or all FF, so systems skip "
	                       "it." },
	[RULE_EXTRA_BLOCKS] = { "extra-blocks", EDID_WARNING, REQUIRED_RULE,
	                        "The dump holds blocks that the EDID does not declare." },
	[RULE_VERSION] = { "version", EDID_ERROR, REQUIRED_RULE, "The major version is not 1." },
	[RULE_NO_MODE] = { "no-mode", EDID_ERROR, REQUIRED_RULE,
	                   "The EDID offers no mode at all." },
	[RULE_MANUFACTURER] = { "manufacturer", EDID_WARNING, REQUIRED_RULE,
	                        "The manufacturer id is not three letters." },
	[RULE_DATE] = { "date", EDID_NOTE, REQUIRED_RULE,
	                "The week is out of range, or the year is in the future." },
	[RULE_INPUT] = { "input", EDID_NOTE, REQUIRED_RULE,
	                 "The video input byte uses reserved bits or values." },
	[RULE_SRGB] = { "srgb", EDID_NOTE, REQUIRED_RULE,
	                "The sRGB flag and the chromaticities disagree." },
	[RULE_CHROMATICITY] = { "chromaticity", EDID_WARNING, ADVISORY_RULE,
	                        "A colour coordinate is far from where any display has it." },
	[RULE_STANDARD_TIMING] = { "standard-timing", EDID_NOTE, REQUIRED_RULE,
	                           "An unused standard timing is not 01 01." },
	[RULE_PREFERRED_FLAG] = { "preferred-flag", EDID_NOTE, REQUIRED_RULE,
	                          "EDID 1.3 does not flag its first timing as preferred." },
	[RULE_PREFERRED_MISSING] = { "preferred-missing", EDID_WARNING, REQUIRED_RULE,
	                             "The first descriptor is not a timing." },
	[RULE_RANGE_MISSING] = { "range-missing", EDID_NOTE, REQUIRED_RULE,
	                         "There are no range limits, though the version or the features "
	                         "call for them." },
	[RULE_NAME_MISSING] = { "name-missing", EDID_NOTE, REQUIRED_RULE,
	                        "EDID 1.3 has no product name." },
	[RULE_PREFERRED_TIMING] = { "preferred-timing", EDID_ERROR, REQUIRED_RULE,
	                            "The preferred timing has no picture or no sync, or its sync "
	                            "starts outside the blanking." },
	[RULE_TIMING_SYNC] = { "timing-sync", EDID_WARNING, REQUIRED_RULE,
	                       "The same fault in another timing, or a sync that only ends outside "
	                       "the blanking, which Linux shortens." },
	[RULE_TIMING_CLOCK] = { "timing-clock", EDID_WARNING, REQUIRED_RULE,
	                        "A timing's pixel clock is below 10 MHz." },
	[RULE_TIMING_PORCH] = { "timing-porch", EDID_NOTE, REQUIRED_RULE,
	                        "A timing has a porch of zero." },
	[RULE_TIMING_RANGE] = { "timing-range", EDID_NOTE, ADVISORY_RULE,
	                        "A detailed timing in the base block lies outside the range "
	                        "limits." },
	[RULE_LINUX_DROPS] = { "linux-drops", EDID_WARNING, ADVISORY_RULE,
	                       "Linux drops a timing that the standard allows." },
	[RULE_LINUX_READING] = { "linux-reading", EDID_NOTE, ADVISORY_RULE,
	                         "Linux reads a timing otherwise than the standard does." },
	[RULE_SIZE_MISMATCH] = { "size-mismatch", EDID_WARNING, REQUIRED_RULE,
	                         "A size in millimetres disagrees with the size in centimetres." },
	[RULE_SIZE_MISSING] = { "size-missing", EDID_NOTE, REQUIRED_RULE,
	                        "Only one of the size in millimetres and the size in centimetres "
	                        "is given." },
	[RULE_DESCRIPTOR_ORDER] = { "descriptor-order", EDID_NOTE, REQUIRED_RULE,
	                            "A timing follows another kind of descriptor." },
	[RULE_DESCRIPTOR_EMPTY] = { "descriptor-empty", EDID_NOTE, REQUIRED_RULE,
	                            "An unused descriptor is zeros, or a dummy descriptor holds "
	                            "data." },
	[RULE_DESCRIPTOR_RESERVED] = { "descriptor-reserved", EDID_NOTE, REQUIRED_RULE,
	                               "A descriptor has a reserved tag, or reserved bits set." },
	[RULE_DESCRIPTOR_VERSION] = { "descriptor-version", EDID_NOTE, REQUIRED_RULE,
	                              "A descriptor is of a kind that this EDID version lacks." },
	[RULE_TEXT_FORMAT] = { "text-format", EDID_NOTE, REQUIRED_RULE,
	                       "A text is empty, ends in spaces, holds 00 or FF, or goes on after "
	                       "its newline." },
	[RULE_TEXT_ASCII] = { "text-ascii", EDID_NOTE, ADVISORY_RULE,
	                      "A text holds control bytes or bytes beyond ASCII." },
	[RULE_RANGE_ORDER] = { "range-order", EDID_WARNING, REQUIRED_RULE,
	                       "A range's minimum is above its maximum." },
	[RULE_RANGE_FORMAT] = { "range-format", EDID_NOTE, REQUIRED_RULE,
	                        "The range limits name a formula that they may not, or are badly "
	                        "filled." },
	[RULE_CTA_OFFSET] = { "cta-offset", EDID_ERROR, REQUIRED_RULE,
	                      "A CTA-861 block's timing offset points outside the block." },
	[RULE_CTA_LENGTH] = { "cta-length", EDID_ERROR, REQUIRED_RULE,
	                      "A CTA-861 data block runs past the end of the data blocks." },
	[RULE_CTA_VENDOR_LENGTH] = { "cta-vendor-length", EDID_WARNING, REQUIRED_RULE,
	                             "The same in a FreeSync block, where only zeros follow and no "
	                             "mode is lost." },
	[RULE_CTA_REVISION] = { "cta-revision", EDID_NOTE, REQUIRED_RULE,
	                        "A CTA-861 block has a revision that is withdrawn or does not fit "
	                        "its content." },
	[RULE_CTA_FLAGS] = { "cta-flags", EDID_NOTE, REQUIRED_RULE,
	                     "The flags of a CTA-861 block disagree with its content or with "
	                     "another block." },
	[RULE_CTA_BLOCK] = { "cta-block", EDID_NOTE, REQUIRED_RULE,
	                     "A CTA-861 data block is repeated or misplaced, or has a wrong size "
	                     "or reserved bits set." },
	[RULE_CTA_VIC] = { "cta-vic", EDID_NOTE, REQUIRED_RULE,
	                   "A video code is unknown or repeated, or a reference names one that is "
	                   "not listed." },
	[RULE_CTA_640X480] = { "cta-640x480", EDID_NOTE, REQUIRED_RULE,
	                       "A CTA-861 display does not offer 640x480 at 60 Hz." },
	[RULE_CTA_NATIVE] = { "cta-native", EDID_NOTE, REQUIRED_RULE,
	                      "The modes that are marked as native contradict each other." },
	[RULE_CTA_VIDEO_CAPABILITY] = { "cta-video-capability", EDID_NOTE, REQUIRED_RULE,
	                                "The video capability block is missing, lacks a selectable "
	                                "RGB range or contradicts the flags." },
	[RULE_HDMI_VERSION] = { "hdmi-version", EDID_NOTE, REQUIRED_RULE,
	                        "An HDMI display does not use EDID 1.3." },
	[RULE_HDMI_CLOCK] = { "hdmi-clock", EDID_NOTE, REQUIRED_RULE,
	                      "An HDMI clock limit is out of range, or below a mode that the "
	                      "display offers." },
	[RULE_HDMI_BLOCK] = { "hdmi-block", EDID_NOTE, REQUIRED_RULE,
	                      "An HDMI or HDMI Forum block is misplaced or contradicts the rest." },
	[RULE_DISPLAYID_LENGTH] = { "displayid-length", EDID_ERROR, REQUIRED_RULE,
	                            "A DisplayID section or data block runs past its end." },
	[RULE_DISPLAYID_CHECKSUM] = { "displayid-checksum", EDID_ERROR, REQUIRED_RULE,
	                              "A DisplayID section's own checksum is wrong." },
	[RULE_DISPLAYID_HEADER] = { "displayid-header", EDID_NOTE, REQUIRED_RULE,
	                            "A DisplayID section's product type, version or count of "
	                            "sections is wrong." },
	[RULE_DISPLAYID_BLOCK] = { "displayid-block", EDID_NOTE, REQUIRED_RULE,
	                           "A DisplayID data block belongs to the other version, or has a "
	                           "wrong size or value." },
	[RULE_DISPLAYID_MISSING] = { "displayid-missing", EDID_NOTE, REQUIRED_RULE,
	                             "DisplayID lacks a data block or a preferred timing that it "
	                             "must have." },
	[RULE_BLOCK_MAP] = { "block-map", EDID_NOTE, REQUIRED_RULE,
	                     "A block map is missing, misplaced or wrong." },
	[RULE_EXTENSION_TAG] = { "extension-tag", EDID_NOTE, REQUIRED_RULE,
	                         "An extension block is of an unknown kind." },
	[RULE_PADDING] = { "padding", EDID_NOTE, REQUIRED_RULE,
	                   "The unused end of an extension block is not zeros." },
	[RULE_COPIES_DIFFER] = { "copies-differ", EDID_NOTE, ADVISORY_RULE,
	                         "A refresh range or a peak luminance is stated twice, with "
	                         "different values." },
	[RULE_TRAILING_BYTES] = { "trailing-bytes", EDID_NOTE, ADVISORY_RULE,
	                          "Bytes past the declared length that only repeat or pad the EDID "
	                          "were dropped." },
	[RULE_UNREAD_BYTES] = { "unread-bytes", EDID_ERROR, ADVISORY_RULE,
	                        "Some bytes are unknown: unread, blanked out or missing from a "
	                        "table." },
	[RULE_READING] = { "reading", EDID_NOTE, ADVISORY_RULE,
	                   "The dump could be read in more than one way; the message says which "
	                   "was taken and why." },
	[RULE_READING_DOUBT] = { "reading-doubt", EDID_WARNING, ADVISORY_RULE,
	                         "The same, where the evidence is weak." },
	[RULE_TABLE_CELL] = { "table-cell", EDID_NOTE, ADVISORY_RULE,
	                      "A table's cell is malformed, but its value is certain." },
	[RULE_TABLE_CONFLICT] = { "table-conflict", EDID_WARNING, ADVISORY_RULE,
	                          "A table's cells or rows disagree about a byte." },
	[RULE_TABLE_RECOVERED] = { "table-recovered", EDID_NOTE, ADVISORY_RULE,
	                           "A byte that a table lacks was recovered from the checksum." },
	[RULE_DATASHEET_CHECKSUM] = { "datasheet-checksum", EDID_ERROR, ADVISORY_RULE,
	                              "The checksum differs from the one that the datasheet "
	                              "prints." },
	[RULE_DATASHEET_SUM] = { "datasheet-sum", EDID_ERROR, ADVISORY_RULE,
	                         "The sum of the bytes differs from the one that the datasheet "
	                         "prints." },
	[RULE_DATASHEET_MODEL] = { "datasheet-model", EDID_WARNING, ADVISORY_RULE,
	                           "The model in the EDID's text differs from the datasheet's." },
	[RULE_DATASHEET_LIMIT] = { "datasheet-limit", EDID_WARNING, ADVISORY_RULE,
	                           "A figure lies outside the datasheet's limits or tolerance." },
	[RULE_DATASHEET_TYPICAL] = { "datasheet-typical", EDID_NOTE, ADVISORY_RULE,
	                             "A figure is within the datasheet's limits, but is not its "
	                             "typical value." },
	[RULE_ACCEPT_UNUSED] = { "accept-unused", EDID_WARNING, ADVISORY_RULE,
	                         "An entry under \"accept\" matches no finding." },
};

const struct edid_rule *edid_find_rule(const char *name, size_t length)
{
	for (size_t i = 0; i < RULE_COUNT; i++)
		if (strlen(edid_rules[i].name) == length &&
		    !memcmp(edid_rules[i].name, name, length))
			return &edid_rules[i];
	return NULL;
}

const struct edid_rule *edid_rule_named(const char *name)
{
	return edid_find_rule(name, strlen(name));
}

const struct edid_rule *edid_rule_at(size_t index)
{
	return index < RULE_COUNT ? &edid_rules[index] : NULL;
}

const char *edid_severity_name(enum edid_severity severity)
{
	static const char *const names[] = {
		[EDID_NOTE] = "note", [EDID_WARNING] = "warning", [EDID_ERROR] = "error"
	};

	return (size_t)severity < COUNT(names) ? names[severity] : "";
}
