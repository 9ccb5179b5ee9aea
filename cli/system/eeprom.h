/* Reading and programming the small EEPROM that holds an EDID, over any way of reaching it. */
#ifndef CLI_SYSTEM_EEPROM_H
#define CLI_SYSTEM_EEPROM_H

#include <edid/common.h>

/* As much as one I2C address reaches. */
enum { EEPROM_SIZE = 256 };

struct eeprom {
	bool (*read)(const struct eeprom *eeprom, uint8_t offset, uint8_t *value);
	bool (*write)(const struct eeprom *eeprom, uint8_t offset, uint8_t value);
	void (*pause)(const struct eeprom *eeprom, unsigned milliseconds);
	/* Reads a block past the first two, through E-DDC's segment pointer. */
	bool (*read_block)(const struct eeprom *eeprom, size_t block, uint8_t *bytes);
	int fd;
	void *context;
};

/* Opens the chip at the EDID's address on an I2C bus. The caller closes `fd`. */
bool open_eeprom(int bus, struct eeprom *eeprom, struct edid_error *error);

/* Returns how many bytes from the start could be read. */
size_t read_eeprom(const struct eeprom *eeprom, uint8_t *bytes, size_t size);

/* Reads as much as the EDID declares into EDID_MAX_SIZE bytes. Returns how much could be read. */
size_t read_whole_edid(const struct eeprom *eeprom, uint8_t *bytes);

/* Whether a chip's first 128 bytes are a memory module's serial presence detect. */
bool is_memory_spd(const uint8_t *bytes);

/* Writes the bytes that differ from `old`, and then reads them all back. */
bool program_eeprom(const struct eeprom *eeprom, const uint8_t *old, const uint8_t *new,
                    size_t size, struct edid_error *error);

#endif
