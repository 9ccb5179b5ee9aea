#include "systems/systems.h"

const struct topic_names edid_topics[TOPIC_COUNT] = {
	[TOPIC_MODES] = { "modes", "modes" },
	[TOPIC_AUDIO] = { "audio", "sound" },
	[TOPIC_HDR] = { "hdr", "HDR" },
	[TOPIC_VRR] = { "vrr", "variable refresh" },
	[TOPIC_COLOR] = { "color", "colour" },
	[TOPIC_SIZE] = { "size", "size" },
	[TOPIC_IDENTITY] = { "identity", "identity" },
	[TOPIC_BRIGHTNESS] = { "brightness", "brightness control" },
	[TOPIC_ONE_MODE] = { "mode", "mode" },
};

const struct system *const edid_systems[SYSTEM_COUNT] = { &edid_amdgpu, &edid_i915, &edid_nvidia,
	                                                  &edid_raspberry_pi, &edid_desktop };

void edid_decide(struct verdict *verdict, enum edid_works works, const char *source,
                 const char *format, ...)
{
	*verdict = (struct verdict){ works, .is_claimed = true, .source = source };

	struct text reason = TEXT_ON(verdict->reason);
	va_list arguments;

	va_start(arguments, format);
	edid_vprint(&reason, format, arguments);
	va_end(arguments);
}

void edid_decide_unclaimed(struct verdict *verdict, const char *feature)
{
	edid_decide(verdict, EDID_WORKS_NO, NULL, "the display does not claim %s", feature);
	verdict->is_claimed = false;
}

struct text edid_reason_text(struct verdict *verdict)
{
	return (struct text){ verdict->reason, strlen(verdict->reason),
		              .capacity = sizeof(verdict->reason) };
}

struct text edid_propose(struct verdict *verdict, const char *edit)
{
	struct fix *const fix = &verdict->fixes[MIN(verdict->fix_count, MOST_FIXES - 1)];

	verdict->fix_count = MIN(verdict->fix_count + 1, MOST_FIXES);
	fix->edit = edit;
	return TEXT_ON(fix->value);
}

bool edid_ask(const struct display *display, const struct system *system, const struct query *query,
              struct verdict *verdict)
{
	rule_fn *const common = edid_linux.rules[query->topic];
	rule_fn *const own = system->rules[query->topic];

	*verdict = (struct verdict){ 0 };
	if (!has_port_for(display, system) || (!system->is_driver && !own))
		return false;
	if (query->topic == TOPIC_MODES)
		edid_judge_modes(display, system, verdict);
	if (query->topic == TOPIC_ONE_MODE)
		edid_judge_one_mode(display, system, &query->mode, verdict);
	if (common)
		common(display, verdict);
	if (own)
		own(display, verdict);
	return *verdict->reason;
}

void edid_put_systems(struct text *text, uint32_t systems)
{
	for (size_t i = 0; i < SYSTEM_COUNT; i++)
		if (systems >> i & 1)
			edid_print(text, "%s%s", systems & ones((uint32_t)i) ? ", " : "",
			           edid_systems[i]->title);
}
