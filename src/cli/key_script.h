/* The file of `run --keys`: lines of "FRAME down|up HEXKEY". */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "base/error.h"

struct key_event {
	uint32_t frame;
	uint32_t line;
	uint8_t key;
	bool down;
};

/* Start it zeroed. The caller frees `events`, even after a failure. */
struct key_script {
	struct key_event *events; /* by frame, then by line */
	size_t count;
	size_t played;
	uint32_t last_key; /* that the machine has */
	uint32_t keys;
};

bool key_script_read(struct key_script *script, const char *path, uint32_t keypads,
		     struct error *error);
/* The keys that are down during `frame`. Frames must not go back. */
uint32_t key_script_keys(struct key_script *script, uint32_t frame);
/* The first frame after the last one asked for that has a line; UINT32_MAX if there is none. */
uint32_t key_script_next_change(const struct key_script *script);
