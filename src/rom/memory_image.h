/* A dump of a COSMAC VIP's or ELF's memory, which starts at address 0 with its own interpreter. */
#pragma once

#include <stdbool.h>

#include "base/memory.h"

/* If `image` is such a dump, cuts it down to the CHIP-8 program in it, and returns true. */
bool memory_image_cut(struct bytes *image);
