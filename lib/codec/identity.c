/* The maker's letters and the chromaticities of a base block. */
#include "codec/base.h"

enum { LETTER_BITS = 5, LETTER_COUNT = 3 };

const uint32_t edid_chroma_bits[CHROMA_COORDINATES] = {
	BASE_RED_X,  BASE_RED_Y,  BASE_GREEN_X, BASE_GREEN_Y,
	BASE_BLUE_X, BASE_BLUE_Y, BASE_WHITE_X, BASE_WHITE_Y,
};

const uint16_t edid_srgb_codes[CHROMA_COORDINATES] = {
	SRGB_RED_X,  SRGB_RED_Y,  SRGB_GREEN_X, SRGB_GREEN_Y,
	SRGB_BLUE_X, SRGB_BLUE_Y, SRGB_WHITE_X, SRGB_WHITE_Y,
};

bool edid_has_srgb_chromaticity(const uint8_t *edid)
{
	for (size_t i = 0; i < CHROMA_COORDINATES; i++)
		if (bits_get(edid, edid_chroma_bits[i]) != edid_srgb_codes[i])
			return false;
	return true;
}

struct phrase edid_letters_phrase(uint32_t code)
{
	struct phrase phrase = { "" };

	for (size_t i = LETTER_COUNT; i--; code >>= LETTER_BITS)
		phrase.text[i] = (char)('@' + (code & ones(LETTER_BITS)));
	return phrase;
}

bool edid_parse_letters(const char *letters, uint32_t *code)
{
	*code = 0;
	for (size_t i = 0; i < LETTER_COUNT; i++) {
		if (letters[i] < '@' || letters[i] > '_')
			return false;
		*code = *code << LETTER_BITS | (uint32_t)(letters[i] - '@');
	}
	return !letters[LETTER_COUNT];
}
