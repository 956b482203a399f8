/* What `run` records: pictures as text, with a character for each pixel and a line for each row,
 * and the sound as a WAV file. A film is one such picture a frame, each followed by an empty line.
 */
#pragma once

#include <stdio.h>

#include "base/error.h"
#include "base/memory.h"
#include "runner/forecast.h"

/* In the resolution that the program draws in. A pixel in true colour is six characters, RRGGBB.
 * What lies beside the frame's picture is taken from the machine. */
struct bytes frame_as_text(const struct frame *frame, const struct machine *machine);

/* It is written as it grows, since it can be far larger than memory. */
struct film {
	const char *path;
	FILE *stream;
	int cause; /* of the first write that failed */
};

/* "-" is standard output. */
void film_open(struct film *film, const char *path);
/* False once writing has failed. */
bool film_add(struct film *film, const struct frame *frame, const struct machine *machine);
/* Reports whatever went wrong since film_open(), but main() answers for standard output. */
bool film_close(struct film *film, struct error *error);

enum {
	WAV_MAX_FRAMES = 60 * 60 * 60 /* an hour */
};

struct wav {
	struct bytes file; /* the caller frees it */
	size_t samples;	   /* so far */
	struct synth synth;
};

/* Makes room for that many frames of the machine. */
void wav_start(struct wav *wav, const struct machine *machine, uint32_t frames);
/* Adds the frame that the machine has just run. */
void wav_add(struct wav *wav, const struct machine *machine);
