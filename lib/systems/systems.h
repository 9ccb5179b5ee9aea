/*
 * What each system takes from an EDID. Linux's core answers first, and a system's own rule then
 * changes that answer where its source differs. docs/systems.md lists the rules.
 */
#ifndef SYSTEMS_SYSTEMS_H
#define SYSTEMS_SYSTEMS_H

#include <edid/explain.h>

#include "fields/walk.h"
#include "systems/display.h"
#include "systems/mode_name.h"

enum topic {
	TOPIC_MODES,
	TOPIC_AUDIO,
	TOPIC_HDR,
	TOPIC_VRR,
	TOPIC_COLOR,
	TOPIC_SIZE,
	TOPIC_IDENTITY,
	TOPIC_BRIGHTNESS, /* Only an edit asks about this, to see whether it is lost. */
	TOPIC_ONE_MODE,
	TOPIC_COUNT,
};

struct topic_names {
	const char *name, *title;
};

extern const struct topic_names edid_topics[TOPIC_COUNT];

struct query {
	enum topic topic;
	struct mode_name mode; /* For TOPIC_ONE_MODE. */
};

enum { MOST_FIXES = 3 };

struct verdict {
	enum edid_works works;
	bool is_claimed;
	char reason[320];
	const char *source; /* The function that the rule was read from. */
	const char *advice; /* A topic for edid_advice_fn, where a person must choose the edit. */
	struct fix {
		const char *edit;
		char value[2 * PATH_CAPACITY];
	} fixes[MOST_FIXES];
	size_t fix_count;
};

static inline bool is_same_verdict(const struct verdict *a, const struct verdict *b)
{
	return a->works == b->works && !strcmp(a->reason, b->reason);
}

/* Replaces a verdict. */
void edid_decide(struct verdict *verdict, enum edid_works works, const char *source,
                 const char *format, ...) PRINTF_LIKE(4, 5);

/* A no for a feature that the display does not have. */
void edid_decide_unclaimed(struct verdict *verdict, const char *feature);

/* Adds to its reason. */
struct text edid_reason_text(struct verdict *verdict);

/* Adds an edit that may help, and returns the text of its value. */
struct text edid_propose(struct verdict *verdict, const char *edit);

/* What becomes of one entry in a list of modes. Those from FATE_UNCHECKED on are not a yes. */
enum fate {
	FATE_KEPT,
	FATE_AS_420,
	FATE_COMPRESSED,
	FATE_UNCHECKED,
	FATE_OTHER_SIZE,
	FATE_ODD,
	FATE_NO_FRL,
	FATE_OVER_DVI,
	FATE_OVER_DISPLAY,
	FATE_OVER_LINK,
	FATE_STEREO,
	FATE_BROKEN,
	FATE_UNREAD,
	FATE_BLOCK_DROPPED,
};

typedef void rule_fn(const struct display *display, struct verdict *verdict);

struct system {
	const char *name, *title;
	bool is_driver;    /* Otherwise it answers only where it has a rule. */
	bool is_hdmi_only; /* It has no other port. */
	bool has_frl;      /* It can drive HDMI 2.1's fixed rate link. */
	rule_fn *rules[TOPIC_COUNT];
	enum fate (*judge_mode)(const struct display *display, const struct edid_mode *mode,
	                        enum fate fate);
	/* Changes the answer for a mode that the EDID does not list. */
	void (*add_mode)(const struct display *display, const struct mode_name *name,
	                 struct verdict *verdict);
};

extern const struct system edid_linux, edid_amdgpu, edid_i915, edid_nvidia, edid_raspberry_pi,
	edid_desktop;

enum { SYSTEM_COUNT = 5 };
extern const struct system *const edid_systems[SYSTEM_COUNT];

/* "amdgpu, i915", for a bit for each of those. */
void edid_put_systems(struct text *text, uint32_t systems);

static inline bool has_port_for(const struct display *display, const struct system *system)
{
	return !system->is_hdmi_only || is_tmds(display);
}

/* Returns false if the system has no part in that topic, or no such link. */
bool edid_ask(const struct display *display, const struct system *system, const struct query *query,
              struct verdict *verdict);

/* The two topics about modes, which modes.c has for every driver. */
void edid_judge_modes(const struct display *display, const struct system *system,
                      struct verdict *verdict);
void edid_judge_one_mode(const struct display *display, const struct system *system,
                         const struct mode_name *name, struct verdict *verdict);
enum fate edid_fate_of(const struct display *display, const struct system *system,
                       const struct edid_mode *mode);

/* A bit for each driver of edid_systems that drops the mode. */
uint32_t edid_droppers_of(const struct display *display, const struct edid_mode *mode);

/* "hdmi1.4", or "more than any link has". Only a digital link that has a name gives any text. */
struct phrase edid_least_link_phrase(const struct display *display, const struct edid_mode *mode,
                                     uint32_t depth);

/* What can carry a mode at less than its rate in RGB: "4:2:0", "DSC", both, or "". */
const char *edid_rescue_of(const struct display *display, const struct edid_mode *mode);

/* The range that Linux's core gives its drivers. */
struct rate_range edid_linux_range(const struct display *display);

/* The range of the base block's first "limits only" descriptor. */
struct rate_range edid_bare_limits(const uint8_t *edid);

/* The display's TMDS limit as Linux reads it, or 0. */
uint32_t edid_linux_tmds_khz(const struct display *display);

/* The bits a colour that Linux takes the display to have, or 0. */
uint32_t edid_linux_depth(const struct display *display);

/* A driver needs a range of more than this. */
enum { NARROW_RANGE_HZ = 10 };

/* Decides on the range that a system finds. `lack` says where it looks, for when it finds none. */
void edid_decide_range(const struct display *display, struct verdict *verdict,
                       struct rate_range found, const char *source, const char *lack);

/* A no for a driver that has no variable refresh on HDMI. */
void edid_decide_no_hdmi_vrr(const struct display *display, struct verdict *verdict,
                             const char *source);

/* Adds the edit that states the display's own HDR where all systems read it. */
void edid_propose_hdr(const struct display *display, struct verdict *verdict);

/* The timing that i915 drives a built-in panel at. */
struct edid_timing edid_i915_panel_timing(const struct display *display);

/* Whether a desktop takes two displays for the same one. */
bool edid_desktop_confuses(const struct edid_summary *a, const struct edid_summary *b);

#endif
