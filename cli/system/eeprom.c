#include "system/eeprom.h"

#include <edid/edid.h>
#include <string.h>

#include "util/text.h"

#define RESTORE "The chip now holds a mix: flash again, or flash the backup, before you restart"

/* A chip takes up to 10 ms to store a byte, and does not answer meanwhile. */
enum { WRITE_CYCLE_MS = 10, RETRY_MS = 2, RETRIES = 25, BLOCK_RETRIES = 5 };

static bool read_patiently(const struct eeprom *eeprom, size_t offset, uint8_t *value)
{
	for (unsigned attempt = 0; attempt < RETRIES; attempt++) {
		if (eeprom->read(eeprom, (uint8_t)offset, value))
			return true;
		eeprom->pause(eeprom, RETRY_MS);
	}
	return false;
}

size_t read_eeprom(const struct eeprom *eeprom, uint8_t *bytes, size_t size)
{
	size_t count = 0;

	while (count < size && read_patiently(eeprom, count, &bytes[count]))
		count++;
	return count;
}

/* A chip with no segment pointer answers with its first block again. */
static bool read_far_block(const struct eeprom *eeprom, uint8_t *bytes, size_t at)
{
	for (unsigned attempt = 0; attempt < BLOCK_RETRIES; attempt++)
		if (eeprom->read_block(eeprom, at / EDID_BLOCK_SIZE, bytes + at))
			return memcmp(bytes + at, bytes, EDID_BLOCK_SIZE) != 0;
	return false;
}

size_t read_whole_edid(const struct eeprom *eeprom, uint8_t *bytes)
{
	size_t size = read_eeprom(eeprom, bytes, EDID_BLOCK_SIZE);

	if (edid_declared_size(bytes, size) > size)
		size = read_eeprom(eeprom, bytes, EEPROM_SIZE);
	/* On a memory module, the segment pointer's address sets the write protection. */
	if (size < EEPROM_SIZE || memcmp(bytes, "\x00\xff\xff\xff\xff\xff\xff\x00", 8) != 0)
		return size;
	while (size < edid_declared_size(bytes, size) && read_far_block(eeprom, bytes, size))
		size += EDID_BLOCK_SIZE;
	return size;
}

bool is_memory_spd(const uint8_t *bytes)
{
	const size_t maker_at = 64;
	/* Byte 0 gives the SPD's size, and byte 2 the kind of memory, from 1 up to LPDDR5X. */
	const bool is_first_page =
		(bytes[0] & 0x4f) <= 4 && bytes[0] && bytes[2] >= 1 && bytes[2] <= 0x15;
	const bool is_ddr5_hub = bytes[0] == 0x51 && (bytes[1] == 0x18 || bytes[1] == 0x08);
	/* DDR4 may be left at its second page, which is empty up to the maker's id. */
	const bool is_second_page = !bytes[0] && !memcmp(bytes, bytes + 1, maker_at - 1) &&
	                            bytes[maker_at] && bytes[maker_at + 1];

	return is_first_page || is_ddr5_hub || is_second_page;
}

/* Returns what the byte reads as afterwards, or -1. A protected chip may or may not acknowledge. */
static int store(const struct eeprom *eeprom, size_t offset, uint8_t value)
{
	uint8_t stored;

	(void)eeprom->write(eeprom, (uint8_t)offset, value);
	eeprom->pause(eeprom, WRITE_CYCLE_MS);
	return read_patiently(eeprom, offset, &stored) ? stored : -1;
}

/* A chip of 128 bytes ignores the top address bit, so a write past its end lands at its start. */
static bool has_wrapped(const struct eeprom *eeprom, const uint8_t *old, size_t offset)
{
	const size_t mirror = offset - EDID_BLOCK_SIZE;
	uint8_t value;

	if (!read_patiently(eeprom, mirror, &value) || value == old[mirror])
		return false;
	store(eeprom, mirror, old[mirror]);
	return true;
}

static bool verify(const struct eeprom *eeprom, const uint8_t *new, size_t size,
                   struct edid_error *error)
{
	uint8_t stored[EEPROM_SIZE];
	const size_t count = read_eeprom(eeprom, stored, size);

	for (size_t at = 0; at < size; at++)
		if (at >= count || stored[at] != new[at])
			return edid_fail(
				error, 0,
				"byte 0x%02zx does not read back as it was written. " RESTORE, at);
	return true;
}

bool program_eeprom(const struct eeprom *eeprom, const uint8_t *old, const uint8_t *new,
                    size_t size, struct edid_error *error)
{
	/* That is how the backup of a small chip looks, and it suits a chip of either size. */
	const bool has_equal_halves =
		size == EEPROM_SIZE && !memcmp(new, new + EDID_BLOCK_SIZE, EDID_BLOCK_SIZE);
	size_t written = 0;

	/* The extension goes first, so that a small chip shows before anything is lost. */
	for (size_t i = 0; i < size; i++) {
		const size_t at = (i + EDID_BLOCK_SIZE) % size;

		if (old[at] == new[at])
			continue;

		const int stored = store(eeprom, at, new[at]);

		if (stored == old[at] && !written)
			return edid_fail(error, 0,
			                 "the chip is write-protected: byte 0x%02zx kept its "
			                 "value. Nothing was changed; use 'edid override' instead",
			                 at);
		if (stored != new[at])
			return edid_fail(
				error, 0,
				"byte 0x%02zx did not take its value, after %zu that did. " RESTORE,
				at, written);
		if (!written++ && at >= EDID_BLOCK_SIZE && !has_equal_halves &&
		    has_wrapped(eeprom, old, at))
			return edid_fail(error, 0,
			                 "the EDID does not fit: it has %zu bytes, and the chip "
			                 "128. The one byte that showed this was put back; see "
			                 "'edid generate --one-block'",
			                 size);
	}
	return verify(eeprom, new, size, error);
}
