#include "edit/change.h"

#include "edit/blocks.h"

void edid_start_change(struct change *change, struct draft *draft)
{
	*change = (struct change){ .draft = draft };
	change->list = TEXT_ON(change->names);
}

void edid_name_place(struct change *change, const char *name)
{
	if (!strstr(change->names, name))
		edid_print(&change->list, "%s%s", change->list.length ? ", " : "", name);
}

static void clear_copy(const uint8_t *edid, const struct fact_copy *copy, void *context)
{
	struct change *const change = context;
	const uint32_t bits = copy->place->bits;
	const bool is_sdr = copy->place->tag == EDID_CTA_HDR_STATIC &&
	                    !bits_get_within(edid + copy->offset, copy->size, HDR_EOTFS);

	/* A block may end in the middle of a place. */
	for (uint32_t spans = bits; spans; spans = high_span(spans)) {
		for (uint32_t bit = span_start(low_span(spans));
		     bit < span_start(low_span(spans)) + span_width(low_span(spans)); bit++) {
			if (bits_get_within(edid + copy->offset, copy->size, SPAN(0, bit, 1))) {
				bits_put(change->draft->bytes + copy->offset, SPAN(0, bit, 1), 0);
				edid_name_place(change, copy->place->name);
			}
		}
	}
	if (!bits && !is_sdr) {
		change->doomed = copy->block;
		edid_name_place(change, copy->place->name);
	}
}

/* Removing a data block moves the others, so they go one at a time. */
void edid_clear_fact(struct change *change, const struct fact *fact)
{
	do {
		change->doomed.size = 0;
		edid_each_copy(change->draft->bytes, change->draft->size, fact, clear_copy, change);
		if (change->doomed.size)
			edid_remove_block(change->draft, &change->doomed);
	} while (change->doomed.size);
}

bool edid_end_removal(struct change *change, enum topic topic)
{
	const char *const name = topic == TOPIC_COLOR   ? "YCbCr"
	                         : topic == TOPIC_AUDIO ? "audio"
	                                                : edid_topics[topic].title;

	if (change->list.length)
		edid_note(change->draft->notes, "removed %s from: %s", name, change->names);
	else
		edid_note(change->draft->notes, "there is no %s to remove", name);
	if (topic != TOPIC_COLOR)
		add_wish(change->draft, (struct wish){ .query.topic = topic,
		                                       .is_removal = true,
		                                       .is_quiet = !change->list.length });
	return true;
}

bool edid_require_digital(const struct draft *draft, struct edid_error *error)
{
	return bits_get(draft->bytes, BASE_DIGITAL) ||
	       edid_fail(error, 0, "the input is analog, and an analog link cannot carry that");
}

bool edid_fail_for_room(const struct draft *draft, const char *what, struct edid_error *error)
{
	return edid_fail(error, 0, "there is no room for %s in %s", what,
	                 draft->one_block ? "one block" : "this EDID");
}
