#include "report/diagram.h"

#include "codec/base.h"

/* The plot's origin and scale in the picture: 0.1 of chromaticity is 35 units. */
enum { LEFT = 28, BOTTOM = 322, TENTH = 35 };

static void put_point(struct text *text, uint32_t x_thousandths, uint32_t y_thousandths)
{
	edid_print(text, "%s,",
	           edid_decimal(LEFT * INT64_C(100) + (int64_t)x_thousandths * TENTH, 2).text);
	edid_print(text, "%s ",
	           edid_decimal(BOTTOM * INT64_C(100) - (int64_t)y_thousandths * TENTH, 2).text);
}

static void draw_grid(struct text *text)
{
	for (int i = 0; i <= 8; i += 2) {
		edid_print(text, "<path class=\"grid\" d=\"M%d %dv-%dM%d %dh%d\"/>",
		           LEFT + i * TENTH, BOTTOM, 9 * TENTH, LEFT, BOTTOM - i * TENTH,
		           8 * TENTH);
		edid_print(text, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">0.%d</text>",
		           LEFT + i * TENTH, BOTTOM + 15, i);
		edid_print(text, "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">0.%d</text>\n",
		           LEFT - 5, BOTTOM - i * TENTH + 4, i);
	}
}

/* Wedges from the white point, each fading from white to the hue of its stretch of the rim. */
static void draw_locus(struct text *text)
{
	/* The 2-degree observer's spectral colours, from 380 to 700 nm, then two purples. */
	static const struct {
		uint16_t x, y, hue;
	} rim[] = {
		{ 174, 5, 262 },   { 144, 30, 240 },  { 124, 58, 228 },  { 91, 133, 210 },
		{ 69, 201, 198 },  { 45, 295, 182 },  { 24, 413, 166 },  { 8, 538, 154 },
		{ 4, 655, 145 },   { 14, 750, 138 },  { 39, 812, 132 },  { 74, 834, 127 },
		{ 114, 826, 122 }, { 155, 806, 116 }, { 230, 754, 104 }, { 302, 692, 88 },
		{ 373, 625, 70 },  { 444, 555, 52 },  { 513, 487, 36 },  { 575, 424, 20 },
		{ 627, 373, 6 },   { 735, 265, 345 }, { 548, 178, 320 }, { 361, 92, 288 },
	};
	const uint32_t white_x = 313;
	const uint32_t white_y = 329;

	edid_puts(text, "<g opacity=\".5\">\n");
	for (size_t i = 0; i < COUNT(rim); i++) {
		const size_t next = (i + 1) % COUNT(rim);

		edid_print(text,
		           "<radialGradient id=\"rim%zu\" gradientUnits=\"userSpaceOnUse\" "
		           "cx=\"%u\" cy=\"%u\" r=\"110\"><stop stop-color=\"#fff\"/>"
		           "<stop offset=\"1\" "
		           "stop-color=\"hsl(%u,95%%,52%%)\"/></radialGradient><polygon "
		           "fill=\"url(#rim%zu)\" stroke=\"url(#rim%zu)\" points=\"",
		           i, LEFT + white_x * TENTH / 100, BOTTOM - white_y * TENTH / 100,
		           rim[i].hue, i, i);
		put_point(text, white_x, white_y);
		put_point(text, rim[i].x, rim[i].y);
		put_point(text, rim[next].x, rim[next].y);
		edid_puts(text, "\"/>\n");
	}
	edid_puts(text, "</g>\n");
}

/* Returns twice its area, in codes. */
static int64_t draw_triangle(struct text *text, const char *class, const uint16_t *codes)
{
	const int64_t area = ((int64_t)codes[2] - codes[0]) * (codes[5] - codes[1]) -
	                     ((int64_t)codes[4] - codes[0]) * (codes[3] - codes[1]);

	edid_print(text, "<polygon class=\"%s\" points=\"", class);
	for (size_t i = 0; i < 6; i += 2)
		put_point(text, chroma_thousandths(codes[i]), chroma_thousandths(codes[i + 1]));
	edid_puts(text, "\"/>\n");
	return area < 0 ? -area : area;
}

void edid_draw_gamut(struct text *text, const uint8_t *edid)
{
	uint16_t codes[CHROMA_COORDINATES];

	for (size_t i = 0; i < CHROMA_COORDINATES; i++)
		codes[i] = (uint16_t)bits_get(edid, edid_chroma_bits[i]);
	edid_puts(text, "<svg viewBox=\"0 0 330 342\" role=\"img\" aria-label=\"The gamut on the "
	                "CIE 1931 diagram\">\n");
	draw_grid(text);
	draw_locus(text);

	const int64_t reference = draw_triangle(text, "reference", edid_srgb_codes);
	const int64_t area = draw_triangle(text, "outline", codes);

	edid_puts(text, "<path class=\"outline\" d=\"M");
	put_point(text, chroma_thousandths(codes[6]), chroma_thousandths(codes[7]));
	edid_print(text,
	           "m-4 0h8m-4-4v8M170 22h22\"/><path class=\"reference\" d=\"M170 58h22\"/>\n"
	           "<text x=\"198\" y=\"26\">this display</text><text x=\"198\" y=\"41\">%s%% of "
	           "sRGB's area</text><text x=\"198\" y=\"62\">sRGB</text>\n</svg>\n",
	           edid_decimal((area * 100 + reference / 2) / MAX(reference, 1), 0).text);
}

static void draw_axis(struct text *text, const struct edid_axis *axis, const char *name, int top)
{
	/* The picture would dwarf the rest, so only the blanking is to scale. */
	enum { BAR_LEFT = 80, ACTIVE_WIDTH = 170, BLANKING_WIDTH = 700, NARROWEST = 125 };
	const int32_t back_porch =
		(int32_t)axis->blanking - (int32_t)(axis->front_porch + axis->sync);
	const struct {
		const char *class, *label;
		int32_t size;
	} parts[] = {
		{ "active", "active", (int32_t)axis->active },
		{ "porch", "front porch", (int32_t)axis->front_porch },
		{ "sync", axis->positive ? "+ sync" : "&#8722; sync", (int32_t)axis->sync },
		{ "porch", "back porch", back_porch },
	};
	const int32_t span = MAX(parts[1].size + parts[2].size + MAX(back_porch, 0), 1);
	int left = BAR_LEFT;
	int label_left = 0;

	edid_print(text, "<text y=\"%d\">%s</text>", top + 13, name);
	for (size_t i = 0; i < COUNT(parts); i++) {
		const int width = i ? MAX(parts[i].size, 0) * BLANKING_WIDTH / span : ACTIVE_WIDTH;
		const int rightmost = BAR_LEFT + ACTIVE_WIDTH + BLANKING_WIDTH -
		                      (int)(COUNT(parts) - i) * NARROWEST;

		label_left = MIN(MAX(left, i ? label_left + NARROWEST : 0), rightmost);
		edid_print(text,
		           "<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"%d\" height=\"16\"/>",
		           parts[i].class, left, top, MAX(width - 1, parts[i].size > 0));
		edid_print(text,
		           "<rect class=\"%s\" x=\"%d\" y=\"%d\" width=\"7\" height=\"7\"/><text "
		           "x=\"%d\" y=\"%d\">%s %d</text>\n",
		           parts[i].class, label_left, top + 23, label_left + 11, top + 31,
		           parts[i].label, parts[i].size);
		left += width;
	}
}

void edid_draw_timing(struct text *text, const struct edid_timing *timing)
{
	edid_puts(text,
	          "<svg viewBox=\"0 0 960 82\" role=\"img\" aria-label=\"Porches and sync\">\n");
	draw_axis(text, &timing->horizontal, "pixels", 0);
	draw_axis(text, &timing->vertical, "lines", 43);
	edid_puts(text, "</svg>\n");
}
