/* What the files of repair share. */
#ifndef REPAIR_STEPS_H
#define REPAIR_STEPS_H

#include "codec/extension.h"
#include "repair/repair.h"

/* Sets the verdict and the cause, and adds to the explanation. Returns true. */
bool edid_conclude(struct repair *repair, enum edid_verdict verdict, const char *cause,
                   const char *format, ...) PRINTF_LIKE(4, 5);

void edid_add_candidate(struct repair *repair, const uint8_t *bytes, size_t size,
                        const char *format, ...) PRINTF_LIKE(4, 5);

void edid_drop_last_candidate(struct repair *repair);

/* The first row of 16 bytes from `start` that is all 00 or all FF; EDID_BLOCK_SIZE if none is. */
size_t edid_wiped_row(const uint8_t *block, size_t start);
enum { ROW_SIZE = 16 };

/* Whether a byte of the base block differs from unit to unit: serial, date or checksum. */
bool edid_is_units_own(const uint8_t *edid, size_t at);

/* Whether two EDIDs differ in no other bytes than those. */
bool edid_is_same_model(struct span a, struct span b);

/* The ways that one wrong byte could explain a block's sum, likeliest first. */
struct ranking {
	struct guess {
		size_t offset;
		uint8_t value;
		uint32_t cost;
		unsigned permille; /* Its share of the belief. */
	} guesses[EDID_BLOCK_SIZE];
	bool is_more_damaged; /* Two or more wrong bytes are likelier than one. */
	bool serial_unsummed; /* The stored sum fits with the serial number as zero. */
};

/* `bytes` is changed while it works, and put back. */
void edid_rank_bytes(uint8_t *bytes, size_t size, size_t block, const struct twin *twin,
                     struct ranking *ranking);

/* Where a lost or doubled byte explains a block far better than `best_cost` does; 0 if nowhere. */
size_t edid_find_shift(uint8_t *bytes, size_t size, size_t block, uint32_t best_cost);

/* A short run of 00 or FF in a base block that no real EDID would have; an empty one if none. */
struct erased_run edid_find_erased_run(const uint8_t *base);

/* "chromaticity blue x was 0.003; 0.155 fits" */
bool edid_put_change(struct text *text, const uint8_t *before, const uint8_t *after, size_t size);

/* The most bytes in which two base blocks of one model differ, but for each unit's own. */
enum { SAME_MODEL = 2 };

/* The base block's bytes that say nothing: unknown, after the read broke off, or erased. */
struct losses {
	bool at[EDID_BLOCK_SIZE];
	size_t count;
};

struct losses edid_losses(const struct edid_dump *dump, struct erased_run erased,
                          const uint8_t *twin);

/* Fills `block`, and returns whether it meets this unit's stored checksum. */
bool edid_restore_base(const struct edid_dump *dump, const uint8_t *twin,
                       const struct losses *losses, uint8_t *block);

/* A block that is mended with a twin's bytes. */
struct borrowed {
	uint8_t block[EDID_BLOCK_SIZE];
	uint32_t cost;
	size_t taken;   /* Bytes from the twin. */
	bool is_solved; /* One byte is from the checksum instead. */
};
enum { MOST_BORROWED = 3 };

/* Fills `best` for the block at `block`, whose checksum is wrong. `edid` is changed, and put back.
 */
void edid_borrow(uint8_t *edid, size_t size, size_t block, const uint8_t *twin,
                 struct borrowed best[MOST_BORROWED]);

/* Adds the candidate that a twin gives. Returns true if that settles the matter. */
bool edid_restore_from_twin(const struct edid_dump *dump, const struct twin *twin,
                            struct repair *repair);

/* Offers what a twin gives where it could not settle the matter. */
void edid_offer_twins_guesses(const struct edid_dump *dump, const struct twin *twin,
                              struct repair *repair);

#endif
