#include "write/write.h"

#include <string.h>

#include "json/json.h"

enum { ROW = 16 };

static void write_binary(struct text *text, const struct edid_dump *dump)
{
	edid_put(text, (const char *)dump->bytes, dump->size);
}

static bool ends_row(const struct edid_dump *dump, size_t at, size_t width)
{
	return (at + 1) % width == 0 || at + 1 == dump->size;
}

static void write_hex(struct text *text, const struct edid_dump *dump)
{
	for (size_t at = 0; at < dump->size; at++)
		edid_print(text, "%02x%c", dump->bytes[at], ends_row(dump, at, ROW) ? '\n' : ' ');
}

static void write_c(struct text *text, const struct edid_dump *dump)
{
	const size_t width = 8;

	edid_print(text, "static const unsigned char edid[%zu] = {\n", dump->size);
	for (size_t at = 0; at < dump->size; at++)
		edid_print(text, "%c0x%02x,%s", at % width ? ' ' : '\t', dump->bytes[at],
		           ends_row(dump, at, width) ? "\n" : "");
	edid_puts(text, "};\n");
}

static void write_intel_hex(struct text *text, const struct edid_dump *dump)
{
	for (size_t at = 0; at < dump->size; at += ROW) {
		const size_t size = MIN(dump->size - at, ROW);

		edid_print(text, ":%02zX%04zX00", size, at);
		for (size_t i = at; i < at + size; i++)
			edid_print(text, "%02X", dump->bytes[i]);
		edid_print(text, "%02X\n",
		           (uint8_t)(checksum_of(dump->bytes + at, size) - size - at - (at >> 8)));
	}
	edid_puts(text, ":00000001FF\n");
}

/* The Phoenix EDID Designer's format, which Windows tools read. */
static void write_dat(struct text *text, const struct edid_dump *dump)
{
	edid_puts(text, "EDID BYTES:\r\n0x  ");
	for (unsigned column = 0; column < ROW; column++)
		edid_print(text, " %02X", column);
	edid_puts(text, "\r\n    ");
	edid_put_repeated(text, '-', (size_t)3 * ROW);
	edid_puts(text, "\r\n");
	for (size_t at = 0; at < dump->size; at++) {
		if (at % ROW == 0)
			edid_print(text, "%02zX |", at);
		edid_print(text, " %02X%s", dump->bytes[at], ends_row(dump, at, ROW) ? "\r\n" : "");
	}
}

void edid_put_base64(struct text *text, const uint8_t *bytes, size_t size, size_t width,
                     const char *indent)
{
	for (size_t at = 0, column = 0; at < size; at += 3) {
		const size_t count = MIN(size - at, 3);
		uint32_t group = 0;

		for (size_t i = 0; i < 3; i++)
			group = group << 8 | (i < count ? bytes[at + i] : 0);
		edid_puts(text, column ? "" : indent);
		for (size_t i = 0; i < 4; i++)
			edid_put(text,
			         i <= count ? &BASE64_ALPHABET[group >> (18 - 6 * i) & 63] : "=",
			         1);
		column = (column + 4) % width;
		edid_puts(text, !column || at + count == size ? "\n" : "");
	}
}

static void write_base64(struct text *text, const struct edid_dump *dump)
{
	edid_put_base64(text, dump->bytes, dump->size, 76, "");
}

const struct output_format edid_output_formats[] = {
	{ { ".bin" }, write_binary },
	{ { ".hex", ".txt" }, write_hex },
	{ { ".json" }, edid_write_json },
	{ { ".c", ".h" }, write_c },
	{ { ".ihex", ".ihx" }, write_intel_hex },
	{ { ".dat" }, write_dat },
	{ { ".base64", ".b64" }, write_base64 },
};
