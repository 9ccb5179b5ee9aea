/* An EEPROM through Linux's i2c-dev. Single SMBus bytes are what every adapter can do. */
#include "system/eeprom.h"
#include "util/text.h"

#ifdef __linux__

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { EDID_ADDRESS = 0x50, SEGMENT_ADDRESS = 0x30 };

static bool transfer(const struct eeprom *eeprom, uint8_t direction, uint8_t offset,
                     union i2c_smbus_data *data)
{
	struct i2c_smbus_ioctl_data request = { direction, offset, I2C_SMBUS_BYTE_DATA, data };

	return ioctl(eeprom->fd, I2C_SMBUS, &request) >= 0;
}

static bool read_byte(const struct eeprom *eeprom, uint8_t offset, uint8_t *value)
{
	union i2c_smbus_data data = { 0 };
	const bool is_read = transfer(eeprom, I2C_SMBUS_READ, offset, &data);

	*value = data.byte;
	return is_read;
}

static bool write_byte(const struct eeprom *eeprom, uint8_t offset, uint8_t value)
{
	return transfer(eeprom, I2C_SMBUS_WRITE, offset, &(union i2c_smbus_data){ .byte = value });
}

/* One transfer, since a stop resets the segment (Linux, drm_do_probe_ddc_edid()). */
static bool read_block(const struct eeprom *eeprom, size_t block, uint8_t *bytes)
{
	uint8_t segment = (uint8_t)(block / 2);
	uint8_t offset = (uint8_t)(block % 2 * EDID_BLOCK_SIZE);
	struct i2c_msg messages[] = {
		{ SEGMENT_ADDRESS, 0, 1, &segment },
		{ EDID_ADDRESS, 0, 1, &offset },
		{ EDID_ADDRESS, I2C_M_RD, EDID_BLOCK_SIZE, bytes },
	};

	return ioctl(eeprom->fd, I2C_RDWR,
	             &(struct i2c_rdwr_ioctl_data){ messages, COUNT(messages) }) ==
	       (int)COUNT(messages);
}

static void pause_for(const struct eeprom *eeprom, unsigned milliseconds)
{
	struct timespec rest = { 0, (long)milliseconds * 1000000 };

	(void)eeprom;
	while (nanosleep(&rest, &rest) && errno == EINTR)
		;
}

bool open_eeprom(int bus, struct eeprom *eeprom, struct edid_error *error)
{
	struct phrase path;
	struct text text = TEXT_ON(path.text);

	edid_print(&text, "/dev/i2c-%d", bus);
	*eeprom = (struct eeprom){
		read_byte, write_byte, pause_for, read_block, open(path.text, O_RDWR | O_CLOEXEC),
		NULL
	};
	if (eeprom->fd < 0)
		return edid_fail(error, 0,
		                 "cannot open %s: %s. It needs root and 'modprobe i2c-dev'; 'edid "
		                 "list' shows the buses",
		                 path.text, strerror(errno));
	if (ioctl(eeprom->fd, I2C_SLAVE, EDID_ADDRESS) >= 0)
		return true;
	edid_fail(error, 0,
	          "cannot reach address 0x50 on %s: %s. A driver holds it, so it is probably not a "
	          "display",
	          path.text, strerror(errno));
	close(eeprom->fd);
	return false;
}

#else

bool open_eeprom(int bus, struct eeprom *eeprom, struct edid_error *error)
{
	(void)eeprom;
	return edid_fail(error, 0, "bus %d cannot be reached: I2C needs Linux", bus);
}

#endif
