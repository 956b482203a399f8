/* What a key did: the difference between a run that held it and a run that held nothing. */
#pragma once

#include "input/control.h"
#include "probe/probe_trace.h"

enum {
	FULL_VOTE = 64,
};

struct run {
	struct trace trace;
	struct picture picture;
};

struct outcome {
	uint32_t signature; /* 0 if nothing changed; equal for keys that did the same */
	uint32_t votes[DIRECTIONS];
	int turn;   /* 1 if what moved went clockwise, -1 if the other way */
	bool upset; /* it broke off play, as a pause or a restart does */
	bool drew;
	bool moved;
	bool shot;	  /* something new flew off */
	uint16_t site;	  /* the instruction that drew the first thing to move */
	bool certain;	  /* something left one place for another; it did not just draw on */
	bool world;	  /* the whole picture moved, so `from` says nothing */
	struct spot from; /* where the first thing to move would have been, or else what it drew */
};

/* The key was let go after `hold` frames. */
struct outcome probe_compare(const struct run *idle, const struct run *held, uint32_t hold);

/* Movement as two pictures show it, however they were drawn. */
/* Whether `after` is `before` with a large part of it moved, and by how much. */
bool probe_find_scroll(const struct picture *before, const struct picture *after,
		       struct survey *survey, struct offset *scroll);
/* Whether, close to `near`, something went dark in one place and lit up in another. */
bool probe_find_drift(const struct picture *before, const struct picture *after, struct spot near,
		      struct survey *survey, struct offset *drift);

/* What a key is for, as the path of the first sprite that it brought about shows. */
/* Whether it flew off in a straight line. `first` is one of the placements of `held`. */
bool probe_is_shot(const struct trace *idle, const struct trace *held,
		   const struct placement *first);
/* Whether what the instruction at `site` draws rose from `from`, and fell though the key was still
 * held. Under thrust it would have stayed up. */
bool probe_is_jump(const struct trace *held, uint16_t site, struct spot from);
