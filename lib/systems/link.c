#include "systems/link.h"

#include "util/typed.h"

/* TMDS sends one pixel of 8 bits a colour in each clock: drm_hdmi_compute_mode_clock(). */
#define TMDS(khz) ((khz)*24)
/* A fixed rate link sends 16 bits as 18. */
#define FRL(gbps) ((uint32_t)(UINT64_C(1000000) * (gbps)*16 / 18))
/* A lane of DisplayPort, by drm_dp_max_dprx_data_rate() and its channel coding efficiency. */
#define LANE(mbps) ((mbps) < 10000 ? (mbps)*800U : (mbps)*9671U / 10)

/* Each kind in the order of its rates. */
static const struct link cables[] = {
	{ "dvi", SIGNAL_DVI, .kbps = TMDS(SINGLE_LINK_KHZ) },
	{ "dvi-dual", SIGNAL_DVI, .kbps = 2 * TMDS(SINGLE_LINK_KHZ) },
	{ "hdmi1.4", SIGNAL_HDMI, .kbps = TMDS(HDMI_1_KHZ) },
	{ "hdmi2.0", SIGNAL_HDMI, .kbps = TMDS(HDMI_2_KHZ) },
	{ "hdmi2.1", SIGNAL_HDMI, .kbps = FRL(48) },
	{ "dp1.2", SIGNAL_DP, .kbps = 4 * LANE(5400) },
	{ "dp1.4", SIGNAL_DP, .kbps = 4 * LANE(8100) },
	{ "dp2.1", SIGNAL_DP, .kbps = 4 * LANE(20000) },
};

static const struct {
	const char *name;
	uint32_t kbps;
} lane_rates[] = {
	{ "rbr", LANE(1620) },     { "hbr", LANE(2700) },     { "hbr2", LANE(5400) },
	{ "hbr3", LANE(8100) },    { "uhbr10", LANE(10000) }, { "uhbr13.5", LANE(13500) },
	{ "uhbr20", LANE(20000) },
};

static bool find_rate(const char *name, struct link *link)
{
	const size_t length = strlen(name);
	const size_t unit = strlen("mhz");

	for (size_t i = 0; i < COUNT(cables); i++)
		if (!strcmp(name, cables[i].name))
			*link = cables[i];
	for (size_t i = 0;
	     length > 2 && strchr("124", name[0]) && name[1] == 'x' && i < COUNT(lane_rates); i++)
		if (!strcmp(name + 2, lane_rates[i].name))
			*link = (struct link){ .signal = SIGNAL_DP,
				               .kbps = (uint32_t)(name[0] - '0') *
				                       lane_rates[i].kbps };
	return link->kbps || (edid_has_ending(name, "mhz") &&
	                      edid_parse_positive(name, length - unit, 3, &link->pixel_khz));
}

bool edid_parse_link(const char *text, struct link *link, struct edid_error *error)
{
	const struct phrase name = edid_plain_value(text, "");

	*link = (struct link){ 0 };
	if (strlen(name.text) >= sizeof(link->name) || !find_rate(name.text, link))
		return edid_fail(
			error, 0,
			"expected a link: dvi, hdmi1.4, hdmi2.0, hdmi2.1, dp1.2, dp1.4, dp2.1, "
			"lanes and a rate such as 2xhbr2, or a pixel clock such as 150mhz");
	memcpy(link->name, name.text, strlen(name.text) + 1);
	return true;
}

uint32_t edid_link_khz(const struct link *link, uint32_t depth, bool is_420)
{
	if (link->kbps)
		return link->kbps / (is_420 ? 3 * depth / 2 : 3 * depth);
	return link->pixel_khz ? link->pixel_khz : UINT32_MAX;
}

struct link edid_least_link(enum signal signal, bool is_built_in, uint32_t khz, uint32_t depth)
{
	static const char *const panel_links[] = { "1xhbr",  "2xhbr",  "2xhbr2",
		                                   "2xhbr3", "4xhbr2", "4xhbr3" };
	struct link link;

	for (size_t i = 0; is_built_in && signal == SIGNAL_DP && i < COUNT(panel_links); i++)
		if (edid_parse_link(panel_links[i], &link, NULL) &&
		    khz <= edid_link_khz(&link, depth, false))
			return link;
	for (size_t i = 0; !is_built_in && i < COUNT(cables); i++)
		if (cables[i].signal == signal && khz <= edid_link_khz(&cables[i], depth, false) &&
		    (signal != SIGNAL_DVI || depth <= 8))
			return cables[i];
	return (struct link){ 0 };
}

/* drm_get_max_frl_rate() */
uint32_t edid_frl_kbps(uint32_t code)
{
	static const uint8_t gbps[] = { 0, 9, 18, 24, 32, 40, 48 };

	return code < COUNT(gbps) ? FRL(gbps[code]) : 0;
}
