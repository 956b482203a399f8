/* Any ROM is given a machine that has room for it. */
#include <stdlib.h>

#include "identify/detect.h"
#include "rom/rom.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (size == 0 || size > ROM_MAX_SIZE)
		return 0;
	struct bytes image = { xmemdup(data, size), size };
	struct detection detection;

	detect("game.ch8", &image, &detection);
	if (size > platform_capacity(&detection.setup))
		abort();
	free(image.data);
	return 0;
}
