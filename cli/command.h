/* A command, its options, and the arguments that it was given. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <edid/edid.h>

#include "util/memory.h"

enum status {
	STATUS_FINE,
	STATUS_FAULT,  /* The EDID has a fault, or the two differ. */
	STATUS_FAILED, /* The job could not be done. */
};

struct option_spec {
	const char *name;
	const char *value; /* Its placeholder, or its choices between bars; NULL for a flag. */
	const char *help;
	char letter;
};

struct arguments {
	const struct command *command;
	struct setting {
		const struct option_spec *option;
		const char *value;
	} * settings;
	size_t setting_count;
	const char **inputs;
	size_t input_count;
};

struct command {
	const char *name;
	const char *operands;
	size_t least_inputs, most_inputs;
	const char *summary;
	const struct option_spec *options; /* Ended by one without a name. */
	const char *examples;
	enum status (*run)(const struct arguments *arguments);
};

/* In the order of enum edid_formula. */
#define FORMULA_NAMES "cvt|cvt-rb|cvt-rb2|gtf|dmt"

#define OPTIONS(...) ((const struct option_spec[]){ __VA_ARGS__, { .name = NULL } })

extern const struct command check_command, datasheet_command, decode_command, diff_command,
	edit_command, encode_command, explain_command, find_command, flash_command,
	generate_command, list_command, override_command, repair_command, swap_command,
	table_command;

/* Parses what follows the command's name, and runs it. */
enum status run_command(const struct command *command, size_t count, char **words);

/* The last value given for an option, "" for a flag, or NULL. */
const char *option_value(const struct arguments *arguments, const char *name);

/* Which of an option's choices was given, counted from 0; `otherwise` if none was. */
size_t option_choice(const struct arguments *arguments, const char *name, size_t otherwise);

/* Reads an option's whole number, in decimal or as 0x... Says what is wrong if it fails. */
bool option_number(const struct arguments *arguments, const char *name, uint32_t least,
                   uint32_t most, uint32_t *number);

bool is_setting(const struct setting *setting, const char *name);

/* Says what is wrong with the command line, and where help is. */
enum status refuse_usage(const struct arguments *arguments, const char *format, ...)
	PRINTF_LIKE(2, 3);

#endif
