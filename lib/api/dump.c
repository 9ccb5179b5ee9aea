/* <edid/dump.h> */
#include <stdlib.h>

#include "dump/notes.h"
#include "report/report.h"

struct edid_dump *edid_dump_new(const uint8_t *bytes, size_t size)
{
	struct edid_dump dump = { .reads = 1 };

	edid_dump_append(&dump, bytes, NULL, MIN(size, EDID_MAX_SIZE));
	return edid_finish_dump(&dump, true, NULL);
}

void edid_dump_free(struct edid_dump *dump)
{
	if (dump)
		edid_dump_clear(dump);
	free(dump);
}

const uint8_t *edid_dump_bytes(const struct edid_dump *dump, size_t *size)
{
	*size = dump->size;
	return dump->bytes;
}

void edid_dump_origin(const struct edid_dump *dump, struct edid_origin *origin)
{
	copy_sized(origin, &(struct edid_origin){ sizeof(*origin), dump->line, dump->reads,
	                                          dump->note_count, dump->connector });
}

bool edid_remark_line(const struct edid_remark *remark, const struct edid_options *options,
                      char *line, size_t capacity)
{
	const struct edid_options whole = edid_whole_options(options);
	struct text text = edid_text_on(line, capacity);

	edid_put_remark(&text, whole.source, remark, whole.color);
	return !text.failed;
}
