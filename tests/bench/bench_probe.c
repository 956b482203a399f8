/* What the control probe costs for a plain game, and for programs written to make it slow. */
#include "probe/probe.h"

#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "asm/assemble.h"

#define SCAN " v3 := 0 loop if v3 key then v4 += v3 v3 += 1 if v3 != 16 then again "
#define NOISE " v1 := random 255 v2 := random 255 v1 += v4 i := main sprite v1 v2 0 "

static const struct {
	const char *name;
	enum platform_id platform;
	uint32_t ipf;
	const char *source;
} programs[] = {
	{ "a plain game", PLATFORM_MODERN, 15,
	  ": main i := main v3 := 4 v4 := 6 loop sprite v1 v2 4 sprite v1 v2 4 "
	  "if v3 key then v1 -= 1 if v4 key then v1 += 1 again" },
	{ "reads no key", PLATFORM_XOCHIP, IPF_MAX, ": main loop v0 += 1 again" },
	{ "only draws", PLATFORM_XOCHIP, IPF_MAX,
	  ": main hires plane 3 i := main loop sprite v0 v0 0 sprite v0 v0 0 sprite v0 v0 0 "
	  "again" },
	{ "only scrolls", PLATFORM_XOCHIP, IPF_MAX,
	  ": main hires plane 3 loop scroll-left scroll-right scroll-left again" },
	{ "only clears", PLATFORM_XOCHIP, IPF_MAX,
	  ": main hires plane 3 loop clear clear clear again" },
	{ "only waits", PLATFORM_XOCHIP, 1, ": main loop v0 := key again" },
	{ "noise on every key", PLATFORM_XOCHIP, IPF_MAX,
	  ": main hires plane 3 loop" SCAN NOISE NOISE NOISE NOISE "again" },
	{ "calls machine code", PLATFORM_HYBRID_VIP, IPF_MAX, ": main loop 0x02 0x04 again 0xD4" },
	{ "stays in machine code", PLATFORM_HYBRID_VIP, IPF_VIP, ": main 0x02 0x02 0x30 0x02" },
};

int main(void)
{
	for (size_t i = 0; i < ARRAY_LENGTH(programs); i++) {
		struct machine_setup setup = platform_get(programs[i].platform)->defaults;
		struct rom rom = { 0 };
		struct found_controls found;
		struct error error;

		if (!assemble(programs[i].name, programs[i].source, &rom.image, &error)) {
			fprintf(stderr, "%s\n", error.text);
			return 1;
		}
		clock_t start = clock();

		setup.ipf = programs[i].ipf;
		probe_controls(&rom, &setup, &found, NULL);
		printf("probe, %-22s %6.1f ms of CPU\n", programs[i].name,
		       1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC);
		rom_free(&rom);
	}
	return 0;
}
