/* Tells a CHIP-8 program from other bytes, for files whose names do not say. It runs nothing. */
#pragma once

#include <stdbool.h>

#include "base/memory.h"

/* Only the first 3,584 bytes count, which is as far as a jump can reach. */
bool program_is_likely(const struct bytes *image);
