#include "read/indexed.h"

#include <stdlib.h>
#include <string.h>

static void search_array(struct scan *scan, struct indexed_array *array)
{
	struct stream stream = { scan, .is_loose = true, .is_indexed = true,
		                 .bytes = array->bytes };

	while (stream.size < LONGEST_ARRAY && array->bytes[stream.size].at)
		stream.size++;
	if (stream.size >= EDID_BLOCK_SIZE)
		edid_search_stream(&stream, stream.size);
	if (array->last_line)
		memset(array->bytes, 0, sizeof(array->bytes));
}

/* A hash of the word before the bracket that an index stands in; 0 if it stands in none. */
static uint32_t array_name(const struct numbered_line *line, const struct number *index)
{
	const char *at = index->digits;
	uint32_t hash = 0;

	while (at > line->start && (is_alnum(at[-1]) || at[-1] == '\'' || at[-1] == ' '))
		at--;
	if (at == line->start || *--at != '[')
		return 0;
	for (; at > line->start && is_word_character(at[-1]); at--)
		hash = hash * 31 + (uint8_t)at[-1];
	return hash;
}

/* A new array takes the place of the one that was assigned longest ago. */
static struct indexed_array *array_named(const struct indexed *indexed, uint32_t name,
                                         bool is_comment)
{
	struct indexed_array *oldest = indexed->arrays;

	for (struct indexed_array *array = oldest; array < indexed->arrays + MOST_ARRAYS; array++) {
		if (array->name == name && array->is_comment == is_comment)
			return array;
		oldest = array->last_line < oldest->last_line ? array : oldest;
	}
	search_array(indexed->scan, oldest);
	oldest->name = name;
	oldest->is_comment = is_comment;
	return oldest;
}

static bool read_below(const struct number *number, uint32_t limit, uint32_t *value)
{
	return edid_parse_digits(number->digits, number->length, number->base ? number->base : 10,
	                         value) &&
	       *value < limit;
}

void edid_take_indexed(struct indexed *indexed, const struct numbered_line *line)
{
	const unsigned assigns = SEPARATOR_BRACKET | SEPARATOR_EQUALS;

	for (const struct number *index = line->numbers; index + 1 < line->numbers + line->count;
	     index++) {
		const uint32_t name =
			(index->after & assigns) == assigns && index[1].before == index->after
				? array_name(line, index)
				: 0;
		uint32_t at;
		uint32_t value;

		if (!name || !read_below(index, LONGEST_ARRAY, &at) ||
		    !read_below(index + 1, UINT8_MAX + 1, &value))
			continue;
		if (!indexed->arrays)
			indexed->arrays = calloc(MOST_ARRAYS, sizeof(*indexed->arrays));
		indexed->scan->failed |= !indexed->arrays;
		if (!indexed->arrays)
			return;

		struct indexed_array *const array = array_named(indexed, name, index->is_comment);

		if (!at && array->bytes[0].at)
			search_array(indexed->scan, array);
		array->bytes[at] = (struct stream_byte){ (uint32_t)place_of(line, index[1].digits),
			                                 .value = (uint8_t)value };
		array->last_line = line->index;
	}
}

void edid_end_indexed(struct indexed *indexed)
{
	for (size_t i = 0; indexed->arrays && i < MOST_ARRAYS; i++)
		search_array(indexed->scan, &indexed->arrays[i]);
	free(indexed->arrays);
}
