/* Sets the doctor to work: for a command, or on a worker for the Cabinet check screen. */
#pragma once

#include "base/worker.h"
#include "device/audio_card.h"
#include "doctor/doctor.h"

/* For a command, to judge as the service would: root stops being root. `named` is a config, or
 * NULL for the system's. */
struct doctor *doctor_new(const char *named);
void doctor_free(struct doctor **doctor);

/* A job for a worker, with a copy of all that it needs, as it may outlive the host. */
struct examination {
	struct paths paths;
	const char *named; /* from the command line */
	bool is_service;
	uint32_t parts;		  /* PART_BIT()s */
	const char *sound_output; /* from layer_text() */
	char sound_open[AUDIO_NAME_SIZE];
};

/* Its results are diagnoses, each fuller than the last. */
extern const struct worker_kind examining;
