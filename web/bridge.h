/* What the page's WebAssembly exports, beside the library's own functions, and what it imports. */
#ifndef WEB_BRIDGE_H
#define WEB_BRIDGE_H

#include <edid/edid.h>

/* Gives JavaScript a result, which it copies. */
#ifdef __wasm__
__attribute__((import_module("page"), import_name("emit")))
#endif
void emit(const char *name, const void *bytes, size_t length);

struct edid_input *web_read(const void *content, size_t length);
struct edid_input *web_read_pdf(const char *layout, const char *raw);
void web_write(const struct edid_dump *dump, enum edid_format format, const char *source);
void web_review(const struct edid_dump *dump);
void web_explain(const struct edid_dump *dump, const char *link);
void web_version(void);
void web_repair(const struct edid_dump *dump, const struct edid_input *input,
                const struct edid_dump *reference);
struct edid_dump *web_edit(const struct edid_dump *dump, const char *name, const char *value);
struct edid_dump *web_retime(const struct edid_dump *dump, const char *path, const char *mode,
                             enum edid_formula formula);
void web_diff(const struct edid_dump *from, const struct edid_dump *to);
bool web_compare(const struct edid_dump *old_panel, const struct edid_dump *new_panel);
struct edid_dump *web_swap(const struct edid_dump *old_panel, const struct edid_dump *new_panel);
struct edid_dump *web_generate(const char *mode, uint32_t diagonal_hundredths,
                               enum edid_interface link, uint32_t year);
struct edid_sheet *web_read_sheet(const char *layout, const char *raw);
struct edid_dump *web_generate_from_sheet(const struct edid_sheet *sheet, uint32_t year);
void web_override(const struct edid_dump *dump, enum edid_system system, const char *place,
                  const char *distribution, const struct edid_dump *display);
void web_blank_serial(const struct edid_dump *dump);

#endif
