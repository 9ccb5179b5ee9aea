/*
 * Linked into a copy of the command, with --wrap, to fail the allocation that FAIL_ALLOCATION
 * numbers. It says so on standard error, which tells a test when it has tried them all.
 */
#include <errno.h>
#include <jansson.h>
#include <stdbool.h>
#include <stdlib.h>

/* NOLINTBEGIN(*-reserved-identifier,cert-dcl*): the linker chooses these names. */
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *old, size_t size);

static long allowed;

static bool is_granted(void)
{
	if (--allowed)
		return true;
	(void)fputs("STARVED\n", stderr);
	errno = ENOMEM;
	return false;
}

void *__wrap_malloc(size_t size)
{
	return is_granted() ? __real_malloc(size) : NULL;
}

void *__wrap_calloc(size_t count, size_t size)
{
	return is_granted() ? __real_calloc(count, size) : NULL;
}

void *__wrap_realloc(void *old, size_t size)
{
	return is_granted() ? __real_realloc(old, size) : NULL;
}
/* NOLINTEND(*-reserved-identifier,cert-dcl*) */

__attribute__((constructor)) static void start_starving(void)
{
	const char *const number = getenv("FAIL_ALLOCATION");

	allowed = number ? strtol(number, NULL, 10) : 0;
	json_set_alloc_funcs(__wrap_malloc, free);
}
