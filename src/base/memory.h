/* Allocation that cannot fail. Every input has a size limit, so running out is not the input's
 * doing: the process aborts, and systemd starts it again. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#define ARRAY_LENGTH(array) (sizeof(array) / sizeof((array)[0]))
/* For a parameter that only the type of a callback asks for. */
#define UNUSED __attribute__((unused))
/* For qsort(). */
#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static inline void free_pointer_at(void *variable)
{
	free(*(void **)variable);
}

/* Marks a local variable whose address goes to `finish` as it leaves its scope, on every path. */
#define scoped(finish) __attribute__((cleanup(finish)))
/* For a pointer, or a struct bytes. */
#define autofree scoped(free_pointer_at)

/* A heap buffer; its owner frees `data`. */
struct bytes {
	uint8_t *data;
	size_t size;
};

/* Zeroed. */
void *xalloc(size_t count, size_t size) __attribute__((malloc, returns_nonnull));
/* Zeroed too, but a page takes no memory until it is touched. Give it back with munmap(). */
void *xalloc_pages(size_t size) __attribute__((malloc, returns_nonnull));
void *xmemdup(const void *data, size_t size) __attribute__((malloc, returns_nonnull));
char *xstrdup(const char *text) __attribute__((malloc, returns_nonnull));
char *xstrdup_or_null(const char *text) __attribute__((malloc));
char *xformat(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

/* Makes room for item number `count`, zeroed, in an array that only this function has grown:
 * `items = xgrow(items, count, sizeof *items); items[count++] = ...`. */
void *xgrow(void *items, size_t count, size_t size) __attribute__((returns_nonnull));
