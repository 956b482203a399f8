/* Examines the cabinet, a part at a time. Any part may wait on a disk or a device. */
#pragma once

#include "doctor/diagnosis.h"
#include "doctor/service_view.h"
#include "library/scan.h"

struct doctor {
	/* What to examine. */
	const char *config_path;
	bool config_is_in_use; /* the service has to read it, unlike a draft */
	struct config *config; /* the defaults, if there is a `config_error` */
	struct error config_error;
	struct paths paths;
	const char *saves; /* one of `paths` */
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

#define ASK_ROOT "run this with sudo"

void doctor_add(struct doctor *doctor, enum line_kind kind, int code, const char *remedy,
		const char *format, ...) __attribute__((format(printf, 5, 6)));
#define doctor_note(doctor, ...) doctor_add(doctor, LINE_NOTE, 0, NULL, __VA_ARGS__)
#define doctor_detail(doctor, ...) doctor_add(doctor, LINE_DETAIL, 0, NULL, __VA_ARGS__)
/* Says what is wrong, and then how to mend it. */
#define doctor_problem(doctor, remedy, ...) doctor_add(doctor, LINE_PROBLEM, 0, remedy, __VA_ARGS__)
/* For what this process may not open. If the service is another user, that proves nothing. */
#define doctor_refused(doctor, remedy, ...)                                                        \
	doctor_add(doctor, (doctor)->service.is_other_user ? LINE_UNKNOWN : LINE_PROBLEM, EACCES,  \
		   (doctor)->service.is_other_user ? ASK_ROOT : (remedy), __VA_ARGS__)
/* Says what the service cannot reach, or that there is no telling. `place` may be NULL. */
enum reach doctor_check_reach(struct doctor *doctor, const char *place, const char *path,
			      int wanted, char obstacle[PATH_MAX]);

void doctor_displays(struct doctor *doctor);
void doctor_pads(struct doctor *doctor);
void doctor_bluetooth(struct doctor *doctor);
void doctor_sound(struct doctor *doctor);
void doctor_games(struct doctor *doctor);
void doctor_saves(struct doctor *doctor);
