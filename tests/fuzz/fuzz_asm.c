/* Any text gives a ROM that fits in memory, or an error of three lines that ends in a caret. */
#include <assert.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "asm/assemble.h"
#include "asm/bounds.h"
#include "base/text.h"
#include "debug/inspect.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void check_error(const char *text)
{
	size_t newlines = 0;

	for (const char *at = text; *at; at++)
		newlines += *at == '\n';
	assert(newlines == 2 && text_ends_with(text, "^") && !strchr(text, '\033'));
}

/* All that the debugger shows of a program must be clean text. */
static void check_listing(const char *source)
{
	static struct machine machine = { .address_mask = UINT16_MAX };
	struct listing *listing = listing_new(source);
	char text[1024];

	assert(listing->source);
	for (uint32_t address = ROM_START; address < MIN(listing->end, ROM_START + 64); address++) {
		const uint32_t line = listing_line_at(listing, address);

		inspect_monitors(listing, &machine, line, text, sizeof text);
		assert(line <= listing->line_count && !strchr(text, '\033'));
		if (line)
			listing_excerpt(listing, listing_statement_at(listing, address), text);
		assert(!line || listing_line_bytes(listing, line).end > address);
	}
	listing_free(listing);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *source = text_decode(data, size);
	struct bytes rom = { 0 };
	struct error error;

	if (!source)
		return 0;
	if (assemble("fuzz.8o", source, &rom, &error)) {
		assert(rom.size > 0 && rom.size <= ADDRESS_SPACE - ROM_START);
		check_listing(source);
	} else {
		check_error(error.text);
	}
	free(rom.data);
	free(source);
	return 0;
}
