/*
 * The aspect ratios that each kind of record has a code for, in the order of their codes. A list
 * becomes a table with ASPECT_TABLE, and the names of a field's values with ASPECT_NAMES.
 */
#ifndef CODEC_ASPECTS_H
#define CODEC_ASPECTS_H

/* Code 0 of a standard timing was 1:1 before EDID 1.3. */
#define STANDARD_ASPECTS(first, next) first(16, 10) LATER_STANDARD_ASPECTS(next)
#define OLD_STANDARD_ASPECTS(first, next) first(1, 1) LATER_STANDARD_ASPECTS(next)
#define LATER_STANDARD_ASPECTS(next) next(4, 3) next(5, 4) next(16, 9)

#define CVT_CODE_ASPECTS(first, next) first(4, 3) next(16, 9) next(16, 10) next(15, 9)
#define CVT_RANGE_ASPECTS(first, next) first(4, 3) next(16, 9) next(16, 10) next(5, 4) next(15, 9)
#define DISPLAYID_ASPECTS(first, next)                                                             \
	first(1, 1) next(5, 4) next(4, 3) next(15, 9) next(16, 9) next(16, 10) next(64, 27)        \
		next(256, 135)

#define ASPECT_ROW(width, height) { width, height },
#define ASPECT_TABLE(list)                                                                         \
	{                                                                                          \
		list(ASPECT_ROW, ASPECT_ROW)                                                       \
	}

#define FIRST_ASPECT_NAME(width, height) #width ":" #height
#define NEXT_ASPECT_NAME(width, height) "|" #width ":" #height
#define ASPECT_NAMES(list) list(FIRST_ASPECT_NAME, NEXT_ASPECT_NAME)

#endif
