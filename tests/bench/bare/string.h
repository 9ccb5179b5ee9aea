/* All that the core needs of a C library, for building it where there is none. */
#include <stddef.h>

void *memchr(const void *bytes, int value, size_t size);
int memcmp(const void *a, const void *b, size_t size);
void *memcpy(void *to, const void *from, size_t size);
void *memset(void *bytes, int value, size_t size);
char *strchr(const char *string, int character);
int strcmp(const char *a, const char *b);
size_t strlen(const char *string);
int strncmp(const char *a, const char *b, size_t size);
