/* Tells the doctor what to examine, and runs it off the event loop. */
#include "daemon/cabinet_check.h"

#include <stdlib.h>

#include "base/file.h"

static struct doctor *doctor_for(const struct paths *paths, const char *named)
{
	struct doctor *doctor = xalloc(1, sizeof *doctor);

	doctor->config_path = named ? named : CONFIG_PATH;
	doctor->config = config_load(doctor->config_path, named != NULL, &doctor->config_error);
	if (doctor->config)
		doctor->config_error = (struct error){ 0 };
	else
		doctor->config = config_defaults();
	doctor->config_is_in_use = !named || file_is_same(named, CONFIG_PATH);
	doctor->paths = *paths;
	doctor->saves = doctor->paths.saves;
	doctor->diagnosis = xalloc(1, sizeof *doctor->diagnosis);
	return doctor;
}

struct doctor *doctor_new(const char *named)
{
	struct paths paths;

	paths_find(&paths, NULL);
	/* A draft of a config may be where only its author can read it, so that comes first. */
	struct doctor *doctor = doctor_for(&paths, named);

	service_view_adopt(&doctor->service, paths.state);
	if (doctor->service.private_folders)
		doctor->saves = doctor->paths.state;
	return doctor;
}

void doctor_free(struct doctor **doctor)
{
	diagnosis_free((*doctor)->diagnosis);
	config_free((*doctor)->config);
	free(*doctor);
}

/* Each part is delivered as it is done: a dead stick must not hide what is known of the rest. */
static void examine(struct worker *worker, void *context UNUSED, const void *job)
{
	const struct examination *examination = job;
	scoped(doctor_free) struct doctor *doctor =
		doctor_for(&examination->paths, examination->named);

	service_view_of_self(&doctor->service, examination->is_service);
	doctor->sound_output = examination->sound_output;
	doctor->sound_open = examination->sound_open;
	doctor->diagnosis->parts = examination->parts;
	for (enum cabinet_part part = 0; part < PART_COUNT && !worker_is_closing(worker); part++) {
		if (!(examination->parts & PART_BIT(part)))
			continue;
		doctor_examine(doctor, part);
		worker_deliver(worker, diagnosis_copy(doctor->diagnosis));
	}
}

static void free_diagnosis(void *diagnosis)
{
	diagnosis_free(diagnosis);
}

const struct worker_kind examining = { examine, free, free_diagnosis, true };
