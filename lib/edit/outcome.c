/* The end of every edit: what the systems now do, against what was wished and what was before. */
#include "codec/descriptor.h"
#include "edit/draft.h"

static void put_subject(struct text *text, const struct query *query)
{
	if (query->topic == TOPIC_ONE_MODE)
		edid_puts(text, edid_mode_name_phrase(&query->mode).text);
	else
		edid_print(text, "%s%s",
		           query->topic == TOPIC_MODES  ? "every mode"
		           : query->topic == TOPIC_SIZE ? "the "
		                                        : "",
		           query->topic == TOPIC_MODES ? "" : edid_topics[query->topic].title);
}

/* One warning for each reason, with all the systems that give it. */
static void warn(struct draft *draft, const struct query *query, const struct verdict *verdicts,
                 uint32_t systems, const char *what)
{
	for (size_t i = 0; i < SYSTEM_COUNT; i++) {
		uint32_t sharers = 0;

		for (size_t j = i; systems >> i & 1 && j < SYSTEM_COUNT; j++)
			sharers |= (uint32_t)(systems >> j & 1 &&
			                      is_same_verdict(&verdicts[i], &verdicts[j]))
			           << j;
		if (!sharers)
			continue;

		struct text *const note = edid_start_note(draft->notes, "");

		edid_puts(note, "warning: ");
		if (query->topic == TOPIC_MODES)
			edid_puts(note, "a mode");
		else
			put_subject(note, query);
		edid_print(note, " %s on ",
		           verdicts[i].works == EDID_WORKS_UNKNOWN ? "may not work" : what);
		edid_put_systems(note, sharers);
		edid_print(note, ": %s", verdicts[i].reason);
		systems &= ~sharers;
	}
}

static void note_wish(struct draft *draft, const struct display *display, const struct wish *wish)
{
	struct verdict verdicts[SYSTEM_COUNT];
	uint32_t holding = 0;
	uint32_t failing = 0;

	for (size_t i = 0; i < SYSTEM_COUNT; i++)
		if (edid_ask(display, edid_systems[i], &wish->query, &verdicts[i]))
			*((verdicts[i].works == EDID_WORKS_YES) != wish->is_removal ? &holding
			                                                            : &failing) |=
				1U << i;
	if (holding && !wish->is_quiet) {
		struct text *const note = edid_start_note(draft->notes, "");

		edid_puts(note, "on ");
		edid_put_link(note, display);
		edid_puts(note, ", ");
		put_subject(note, &wish->query);
		edid_puts(note, wish->is_removal ? " is gone for " : " works for ");
		edid_put_systems(note, holding);
	}
	warn(draft, &wish->query, verdicts, failing,
	     wish->is_removal ? "is still there" : "will not work");
}

static bool is_wished(const struct draft *draft, enum topic topic)
{
	for (size_t i = 0; i < draft->wish_count; i++)
		if (draft->wishes[i].query.topic == topic ||
		    (topic == TOPIC_MODES && draft->wishes[i].query.topic == TOPIC_ONE_MODE &&
		     !draft->wishes[i].is_removal && !draft->has_new_preferred))
			return true;
	return false;
}

static void note_losses(struct draft *draft, const struct display *display,
                        const struct span *before, size_t count)
{
	struct verdict verdicts[SYSTEM_COUNT];
	uint32_t worked[TOPIC_ONE_MODE] = { 0 };

	for (const struct span *edid = before; edid < before + count; edid++) {
		const struct display old = edid_display_of(edid->bytes, edid->size, &draft->link);

		for (struct query query = { 0 }; query.topic < TOPIC_ONE_MODE; query.topic++)
			for (size_t i = 0; i < SYSTEM_COUNT; i++)
				if (edid_ask(&old, edid_systems[i], &query, verdicts) &&
				    verdicts->works == EDID_WORKS_YES)
					worked[query.topic] |= 1U << i;
	}
	for (struct query query = { 0 }; query.topic < TOPIC_ONE_MODE; query.topic++) {
		uint32_t lost = 0;

		for (size_t i = 0; i < SYSTEM_COUNT && !is_wished(draft, query.topic); i++)
			if (edid_ask(display, edid_systems[i], &query, &verdicts[i]) &&
			    verdicts[i].works == EDID_WORKS_NO)
				lost |= 1U << i;
		warn(draft, &query, verdicts, lost & worked[query.topic], "no longer works");
	}
}

/* Only a preference asks for force: a script that sets the size on purpose must keep working. */
static void note_panel(struct draft *draft, const struct display *old, const struct display *new)
{
	const struct edid_timing was = edid_i915_panel_timing(old);
	const struct edid_timing now = edid_i915_panel_timing(new);

	if (old->is_built_in && was.pixel_clock_khz &&
	    (now.horizontal.active < was.horizontal.active ||
	     timing_height(&now) < timing_height(&was)))
		edid_print(edid_start_note(draft->notes, draft->has_new_preferred ? "danger" : ""),
		           "warning: i915 drives a built-in panel at the preferred timing, and a "
		           "%s panel may stay black at %s",
		           edid_resolution_phrase(&was).text, edid_resolution_phrase(&now).text);
}

static void note_base_block(struct draft *draft, const struct display *display)
{
	const struct edid_timing first = edid_detailed_timing(draft->bytes, slot_offset(0));

	if (first.pixel_clock_khz && !same_size_and_rate(&first, &display->summary.preferred))
		edid_note(draft->notes,
		          "warning: the base block cannot hold that mode, and still prefers %s. "
		          "Firmware starts with that%s",
		          edid_mode_phrase(&first).text,
		          display->is_built_in ? ", and so does i915" : "");
}

void edid_note_outcome(struct draft *draft, const struct span *before, size_t count)
{
	struct display display = display_of(draft);

	if (count) {
		const struct display old =
			edid_display_of(before->bytes, before->size, &draft->link);

		/* An edit may hide the signs of a panel, but does not take it out of its laptop. */
		if (old.is_built_in && !display.hdmi.size) {
			display.is_built_in = true;
			display.link.signal = display.link.signal == SIGNAL_DVI
			                              ? old.link.signal
			                              : display.link.signal;
		}
		note_panel(draft, &old, &display);
	}
	for (size_t i = 0; i < draft->wish_count; i++)
		note_wish(draft, &display, &draft->wishes[i]);
	if (draft->has_new_preferred)
		note_base_block(draft, &display);
	note_losses(draft, &display, before, count);
}
