/*
 * A PDF's font may have no map to letters. Its text then comes as glyph numbers, which are ASCII
 * less a constant: with 29, "Header" comes as "+HDGHU".
 */
#ifndef DATASHEET_GLYPHS_H
#define DATASHEET_GLYPHS_H

#include "util/text.h"

/* The constant that yields a datasheet's words; 0 if the text has no such font. */
int edid_glyph_shift(const char *text, size_t length);

/* Turns the words that are in that font into ASCII, and leaves the others. */
void edid_shift_glyphs(char *text, size_t length, int shift);

#endif
