/* Examines the cabinet, a part at a time. Any part may wait on a disk or a device. */
#pragma once

#include "config/config.h"
#include "doctor/diagnosis.h"
#include "doctor/service_view.h"
#include "library/scan.h"

struct doctor {
	/* What to examine. */
	char *config_path;
	bool config_is_in_use; /* the service has to read it, unlike a draft */
	struct config *config; /* the defaults, if there is a `config_error` */
	struct error config_error;
	struct scan_plan *plan;
	char *saves;
	struct service_view service;
	/* The arcade knows these, and a command leaves them NULL. */
	const char *sound_output; /* audio.device, or the override of it */
	const char *sound_open;	  /* the output that it has open; "" if none */
	bool ignores_broken_games;

	struct diagnosis *diagnosis;
	enum cabinet_part part; /* that is being examined */
	struct input *input;	/* during PART_PADS: set up as the arcade's is */
};

/* Adds that part to the diagnosis. */
void doctor_examine(struct doctor *doctor, enum cabinet_part part);

/* The rest is for the parts. */

#define DOCTOR_FORMAT(at) __attribute__((format(printf, at, (at) + 1)))

void doctor_note(struct doctor *doctor, const char *format, ...) DOCTOR_FORMAT(2);
void doctor_detail(struct doctor *doctor, const char *format, ...) DOCTOR_FORMAT(2);
/* Says what is wrong, and then how to mend it. */
void doctor_problem(struct doctor *doctor, const char *remedy, const char *format, ...)
	DOCTOR_FORMAT(3);
/* For what this process may not open. If the service is another user, that proves nothing. */
void doctor_refused(struct doctor *doctor, const char *remedy, const char *format, ...)
	DOCTOR_FORMAT(3);
/* Says what the service cannot reach, or that there is no telling. `place` may be NULL. */
enum reach doctor_check_reach(struct doctor *doctor, const char *place, const char *path,
			      int wanted, char obstacle[PATH_MAX]);

void doctor_displays(struct doctor *doctor);
void doctor_pads(struct doctor *doctor);
void doctor_sound(struct doctor *doctor);
void doctor_games(struct doctor *doctor);
void doctor_saves(struct doctor *doctor);
