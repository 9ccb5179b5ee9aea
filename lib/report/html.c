/* One self-contained page: no script, no network, and a light and a dark look. */
#include <stdlib.h>
#include <string.h>

#include "codec/extension.h"
#include "codec/modes.h"
#include "report/bytemap.h"
#include "report/diagram.h"
#include "report/report.h"
#include "util/escape.h"

enum { HUES = 10, ROW = 16 };

static const char style[] =
	":root{color-scheme:light dark;--paper:#fff;--ink:#1d2229;--faint:#626b77;\n"
	"--line:#d5dae1;--card:#f4f6f9;--tint:87%;--error:#b3261e;--warning:#8a5a00;\n"
	"--note:#0b6a86;--sync:#d9730d;--porch:#b9c3d0;--active:#3f7fd1}\n"
	"@media(prefers-color-scheme:dark){:root{--paper:#14171c;--ink:#e4e8ee;\n"
	"--faint:#9aa4b1;--line:#343b45;--card:#1d2229;--tint:24%;--error:#ff8a80;\n"
	"--warning:#f2c15b;--note:#6cc7e3;--porch:#4b5563}}\n"
	"body{margin:0 auto;padding:1.5rem;max-width:62rem;background:var(--paper);\n"
	"color:var(--ink);font:15px/1.5 system-ui,sans-serif}\n"
	"h1{margin:0;font-size:1.6rem}\n"
	"h2{font-size:1.1rem;margin:1.6rem 0 .5rem;border-bottom:1px solid var(--line)}\n"
	"h3{font-size:.95rem;margin:.8rem 0 .3rem}\n"
	"p,li,dd,h1{overflow-wrap:anywhere}\n"
	"code,.bytes{font-family:ui-monospace,monospace}\n"
	"pre{margin:0;padding:.5rem;overflow-x:auto;background:var(--card);font-size:.8rem}\n"
	".faint,dt{color:var(--faint)}\n"
	".top{display:flex;flex-wrap:wrap;gap:0 2.5rem}\n"
	".top>section{flex:1 1 22rem}.top>section+section{flex:0 1 21rem}\n"
	"dl{display:grid;grid-template-columns:max-content 1fr;gap:.1rem 1rem;margin:0}\n"
	"dd{margin:0}ul{list-style:none;margin:0;padding:0}\n"
	"li{margin:.3rem 0;padding:.25rem .6rem;background:var(--card);border-left:3px solid}\n"
	"li span{color:var(--ink)}li code{white-space:nowrap}\n"
	".error{color:var(--error)}.warning{color:var(--warning)}.note{color:var(--note)}\n"
	"svg{display:block;width:100%;font-size:12px}svg text{fill:var(--ink)}\n"
	".grid{stroke:var(--line);fill:none}\n"
	".outline{stroke:var(--ink);fill:none;stroke-width:1.6}\n"
	".reference{stroke:var(--ink);fill:none;stroke-dasharray:4 3}\n"
	".active{fill:var(--active)}.porch{fill:var(--porch)}.sync{fill:var(--sync)}\n"
	".bytes{position:relative;display:grid;gap:2px;text-align:center;min-height:13rem;\n"
	"grid-template-columns:3rem repeat(16,minmax(0,2.2rem))}\n"
	".bytes b{font-weight:400;color:var(--faint)}\n"
	".bytes span{background:hsl(calc(var(--h)*108deg + 205deg) 65% var(--tint));\n"
	"border-radius:3px;cursor:default}\n"
	".bytes .bad{outline:2px solid var(--error);outline-offset:-2px;font-weight:700}\n"
	".bytes span:is(:hover,:focus){outline:2px solid var(--ink)}\n"
	".bytes span:is(:hover,:focus)::after{content:attr(title);position:absolute;z-index:1;\n"
	"left:41.5rem;right:0;top:0;padding:.4rem .6rem;background:var(--card);font-size:.8rem;\n"
	"font-weight:400;text-align:left;white-space:pre-wrap;overflow-wrap:anywhere}\n"
	"@media(max-width:34rem){body{padding:.8rem}.top>section{min-width:0}\n"
	".bytes{font-size:.7rem;gap:1px;min-height:9rem;\n"
	"grid-template-columns:1.7rem repeat(16,minmax(0,1fr))}}\n"
	"@media(max-width:58rem){.bytes span:is(:hover,:focus)::after{left:0;top:100%}}\n";

struct page {
	struct text *text;
	const struct edid_dump *dump;
	size_t count;                      /* Of the findings. */
	uint8_t faulty[EDID_MAX_SIZE / 8]; /* A bit for each byte that an error points at. */
};

void edid_start_html(struct text *text, const char *title)
{
	edid_puts(text, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
	                "<meta name=\"viewport\" content=\"width=device-width\">\n"
	                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src "
	                "'none'; style-src 'unsafe-inline'\">\n<title>EDID: ");
	edid_put_for_xml(text, title);
	edid_print(text, "</title>\n<style>\n%s</style>\n</head>\n<body>\n", style);
}

void edid_end_html(struct text *text)
{
	edid_puts(text, "</body>\n</html>\n");
}

static void put_headline(const char *name, const char *value, void *context)
{
	struct text *const text = context;

	edid_print(text, "<dt>%s</dt><dd%s>", name,
	           strstr(value, "DAMAGED") == value ? " class=\"error\"" : "");
	edid_put_for_xml(text, value);
	edid_puts(text, "</dd>\n");
}

static void put_finding(const struct edid_remark *remark, void *context)
{
	struct page *const page = context;
	const char *const severity = edid_severity_name(remark->rule->severity);

	page->count++;
	edid_print(page->text, "<li class=\"%s\"><b>%s</b> <span>", severity, severity);
	if (remark->offset != EDID_NO_OFFSET)
		edid_print(page->text, "<code>0x%02zx</code> ", remark->offset);
	if (remark->offset < EDID_MAX_SIZE && remark->rule->severity == EDID_ERROR)
		bits_put(page->faulty + remark->offset / 8, BIT(0, (uint32_t)remark->offset % 8),
		         true);
	edid_put_for_xml(page->text, remark->message);
	if (remark->accepted) {
		edid_puts(page->text, " &mdash; accepted: ");
		edid_put_for_xml(page->text, remark->accepted);
	}
	edid_print(page->text, "</span> <code class=\"faint\">%s</code></li>\n",
	           remark->rule->name);
}

static void put_timing(const struct edid_mode *mode, void *context)
{
	struct page *const page = context;

	if (!is_spelled_out(mode) ||
	    edid_dump_count_unknown(page->dump, mode->offset, mode->offset + DESCRIPTOR_SIZE))
		return;
	edid_print(page->text, "<h3>%s <span class=\"faint\">%s MHz, at 0x%02zx%s</span></h3>\n",
	           edid_mode_phrase(&mode->timing).text,
	           edid_decimal(mode->timing.pixel_clock_khz, 3).text, mode->offset,
	           mode->preferred ? ", preferred" : "");
	edid_draw_timing(page->text, &mode->timing);
}

static void put_tooltip(struct text *text, const char *lines)
{
	while (*lines) {
		char line[sizeof(((struct byte_entry *)NULL)->values)];
		struct text copy = TEXT_ON(line);
		const size_t length = strcspn(lines, "\n");

		edid_put(&copy, lines, length);
		edid_puts(text, "&#10;");
		edid_put_for_xml(text, line);
		lines += length + (lines[length] == '\n');
	}
}

static void put_byte(const struct page *page, const struct byte_entry *entry, size_t at, size_t hue)
{
	const bool is_unknown = page->dump->unknown && page->dump->unknown[at];

	if (at % ROW == 0)
		edid_print(page->text, "\n<b>%02zx</b>", at);
	edid_print(page->text, "<span tabindex=\"0\" style=\"--h:%zu\"%s title=\"0x%02zx",
	           hue % HUES,
	           is_unknown || bits_get(page->faulty + at / 8, BIT(0, (uint32_t)at % 8))
	                   ? " class=\"bad\""
	                   : "",
	           at);
	put_tooltip(page->text, is_unknown ? "unknown: this byte was not read" : entry->values);
	if (is_unknown)
		edid_puts(page->text, "\">XX</span>");
	else
		edid_print(page->text, "\">%02x</span>", page->dump->bytes[at]);
}

static void put_block(const struct page *page, struct bytemap *map, size_t start)
{
	const struct edid_dump *const dump = page->dump;
	const char *const name =
		start ? edid_extension_name(dump->bytes[start]) : edid_root_layout.title;
	size_t hue = 0;

	edid_map_block(dump->bytes, dump->size, start / EDID_BLOCK_SIZE, map);
	edid_print(page->text, "<h3>%s</h3>\n<div class=\"bytes\">",
	           name ? name : "Unknown extension");
	for (size_t i = 0; i < MIN(dump->size - start, EDID_BLOCK_SIZE); i++) {
		hue += i && strcmp(map->bytes[i].path, map->bytes[i - 1].path) != 0;
		put_byte(page, &map->bytes[i], start + i, hue);
	}
	edid_puts(page->text, "\n</div>\n");
}

/* A part of the text report, with its columns kept. */
static void put_listing(const struct page *page, const char *title,
                        void (*put)(struct text *text, const struct edid_dump *dump))
{
	struct text lines = edid_text();

	put(&lines, page->dump);
	if (lines.length && !lines.failed) {
		edid_print(page->text, "<h2>%s</h2>\n<pre tabindex=\"0\">", title);
		for (char *line = lines.data, *end; (end = strchr(line, '\n')); line = end + 1) {
			*end = '\0';
			edid_put_for_xml(page->text, line);
			edid_puts(page->text, "\n");
		}
		edid_puts(page->text, "</pre>\n");
	}
	page->text->failed |= lines.failed;
	free(lines.data);
}

void edid_write_html(struct text *text, const struct edid_dump *dump,
                     const struct edid_options *options)
{
	struct page page = { .text = text, .dump = dump };
	struct bytemap *const map = malloc(sizeof(*map));
	char identity[128];
	struct text heading = TEXT_ON(identity);

	edid_put_identity(&heading, dump);
	edid_puts(text, "<article>\n<h1>");
	edid_put_for_xml(text, identity);
	edid_puts(text, "</h1>\n<div class=\"faint\">");
	edid_put_for_xml(text, options->source);
	edid_puts(text, "</div>\n<div class=\"top\">\n<section>\n<h2>Summary</h2>\n<dl>\n");
	text->failed |= !edid_each_headline(dump, options, put_headline, text);
	edid_puts(text, "</dl>\n<h2>Findings</h2>\n<ul>\n");
	edid_review(dump, options, put_finding, &page);
	edid_print(text, "</ul>\n%s</section>\n<section>\n<h2>Gamut</h2>\n",
	           page.count ? "" : "<p class=\"faint\">None.</p>\n");
	if (!edid_dump_count_unknown(dump, bits_byte(BASE_RED_X), BASE_ESTABLISHED_AT))
		edid_draw_gamut(text, dump->bytes);
	edid_puts(text, "</section>\n</div>\n");
	put_listing(&page, "Modes", edid_put_modes);
	edid_puts(text, "<h2>Timings</h2>\n"
	                "<p class=\"faint\">The blanking is to scale; the picture is not.</p>\n");
	edid_each_mode(dump->bytes, dump->size, put_timing, &page);
	put_listing(&page, "Extensions", edid_put_extensions);
	edid_puts(text, "<h2>Bytes</h2>\n<p class=\"faint\">Each field has a colour. Point at a "
	                "byte for its name and value.</p>\n");
	for (size_t start = 0; map && start < dump->size; start += EDID_BLOCK_SIZE)
		put_block(&page, map, start);
	edid_puts(text, "</article>\n");
	text->failed |= !map;
	free(map);
}
