#include "command.h"

#include <stdlib.h>
#include <string.h>

#include "system/terminal.h"
#include "util/suggest.h"

enum { HELP_COLUMN = 26 };

enum status refuse_usage(const struct arguments *arguments, const char *format, ...)
{
	char cause[512];
	struct text text = TEXT_ON(cause);
	va_list rest;

	va_start(rest, format);
	edid_vprint(&text, format, rest);
	va_end(rest);
	say("%s (see 'edid %s --help')", cause, arguments->command->name);
	return STATUS_FAILED;
}

static void put_option(struct text *text, const struct option_spec *option)
{
	const size_t start = text->length;

	if (option->letter)
		edid_print(text, "  -%c, --%s", option->letter, option->name);
	else
		edid_print(text, "  --%s", option->name);
	if (option->value)
		edid_print(text, " %s", option->value);
	if (text->length - start + 2 > HELP_COLUMN)
		edid_print(text, "\n%*s", HELP_COLUMN, "");
	else
		edid_put_repeated(text, ' ', HELP_COLUMN - (text->length - start));
	edid_print(text, "%s\n", option->help);
}

static enum status print_help(const struct command *command)
{
	struct text text = edid_text();

	edid_print(&text, "Usage: edid %s [OPTION]...%s%s\n%s.\n\nOptions:\n", command->name,
	           *command->operands ? " " : "", command->operands, command->summary);
	for (const struct option_spec *option = command->options; option && option->name; option++)
		put_option(&text, option);
	put_option(&text, &(struct option_spec){ "help", NULL, "show this help", 'h' });
	edid_print(&text, "\nExamples:\n%s", command->examples);
	return show(&text);
}

static bool has_choices(const struct option_spec *option)
{
	return option->value && strchr(option->value, '|');
}

static size_t find_choice(const struct option_spec *option, const char *value)
{
	const char *choice = option->value;

	for (size_t index = 0; *choice; index++) {
		const size_t length = strcspn(choice, "|");

		if (strlen(value) == length && !strncmp(choice, value, length))
			return index;
		choice += length + (choice[length] == '|');
	}
	return SIZE_MAX;
}

/* Finds "--name", "--name=value", "-x" or "-xvalue". */
static const struct option_spec *find_option(const struct command *command, const char *word,
                                             const char **value)
{
	const size_t length = strcspn(word, "=");

	for (const struct option_spec *option = command->options; option && option->name;
	     option++) {
		if (word[1] == '-' && length == 2 + strlen(option->name) &&
		    !strncmp(word + 2, option->name, length - 2)) {
			*value = word[length] ? word + length + 1 : NULL;
			return option;
		}
		if (word[1] == option->letter) {
			*value = word[2] ? word + 2 : NULL;
			return option;
		}
	}
	return NULL;
}

static enum status refuse_option(const struct arguments *arguments, const char *word)
{
	char name[64];
	struct text text = TEXT_ON(name);
	const char *const bare = word + strspn(word, "-");
	struct suggestion suggestion = { .typed = name };

	edid_put(&text, bare, strcspn(bare, "="));
	edid_suggest(&suggestion, "help");
	for (const struct option_spec *option = arguments->command->options; option && option->name;
	     option++)
		edid_suggest(&suggestion, option->name);
	if (edid_is_likely_slip(&suggestion))
		return refuse_usage(arguments, "unknown option '%s'; did you mean '--%s'?", word,
		                    suggestion.nearest);
	return refuse_usage(arguments, "unknown option '%s'", word);
}

static enum status take_option(struct arguments *arguments, size_t count, char **words,
                               size_t *index)
{
	const char *value = NULL;
	const struct option_spec *const option =
		find_option(arguments->command, words[*index], &value);

	if (!option)
		return refuse_option(arguments, words[*index]);
	if (!option->value && value)
		return refuse_usage(arguments, "--%s takes no value", option->name);
	if (option->value && !value && *index + 1 == count)
		return refuse_usage(arguments, "--%s needs a value: %s", option->name,
		                    option->value);
	if (!value)
		value = option->value ? words[++*index] : "";
	if (has_choices(option) && find_choice(option, value) == SIZE_MAX)
		return refuse_usage(arguments, "--%s takes %s, not '%s'", option->name,
		                    option->value, value);
	arguments->settings[arguments->setting_count++] = (struct setting){ option, value };
	return STATUS_FINE;
}

static enum status parse_and_run(struct arguments *arguments, size_t count, char **words)
{
	const struct command *const command = arguments->command;
	bool takes_options = true;

	for (size_t i = 0; i < count; i++) {
		if (!takes_options || words[i][0] != '-' || !words[i][1])
			arguments->inputs[arguments->input_count++] = words[i];
		else if (!strcmp(words[i], "--"))
			takes_options = false;
		else if (!strcmp(words[i], "--help") || !strcmp(words[i], "-h"))
			return print_help(command);
		else if (take_option(arguments, count, words, &i))
			return STATUS_FAILED;
	}
	if (arguments->input_count < command->least_inputs)
		return refuse_usage(arguments, "'%s' needs %s", command->name, command->operands);
	if (arguments->input_count > command->most_inputs)
		return refuse_usage(arguments, "'%s' is one argument too many",
		                    arguments->inputs[command->most_inputs]);
	return command->run(arguments);
}

enum status run_command(const struct command *command, size_t count, char **words)
{
	struct arguments arguments = {
		.command = command,
		.settings = calloc(count + 1, sizeof(struct setting)),
		.inputs = calloc(count + 1, sizeof(const char *)),
	};
	const enum status status = arguments.settings && arguments.inputs
	                                   ? parse_and_run(&arguments, count, words)
	                                   : fail(OUT_OF_MEMORY);

	free(arguments.settings);
	free(arguments.inputs);
	return status;
}

bool is_setting(const struct setting *setting, const char *name)
{
	return !strcmp(setting->option->name, name);
}

static const struct setting *last_setting(const struct arguments *arguments, const char *name)
{
	for (size_t i = arguments->setting_count; i--;)
		if (is_setting(&arguments->settings[i], name))
			return &arguments->settings[i];
	return NULL;
}

const char *option_value(const struct arguments *arguments, const char *name)
{
	const struct setting *const setting = last_setting(arguments, name);

	return setting ? setting->value : NULL;
}

size_t option_choice(const struct arguments *arguments, const char *name, size_t otherwise)
{
	const struct setting *const setting = last_setting(arguments, name);

	return setting ? find_choice(setting->option, setting->value) : otherwise;
}

bool option_number(const struct arguments *arguments, const char *name, uint32_t least,
                   uint32_t most, uint32_t *number)
{
	const char *const value = option_value(arguments, name);

	if (!value || ((edid_parse_code(value, number) ||
	                edid_parse_digits(value, strlen(value), 10, number)) &&
	               *number >= least && *number <= most))
		return true;
	refuse_usage(arguments, "--%s takes a number from %u to %u, not '%s'", name, least, most,
	             value);
	return false;
}
