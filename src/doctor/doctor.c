/* Runs the parts of an examination, words their lines, and examines the config. */
#include "doctor/doctor.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/file.h"
#include "library/watch.h"
#include "store/store.h"
#include "store/store_disk.h"

#define ASK_SERVICE "see Options, Cabinet check on the arcade itself"

void doctor_add(struct doctor *doctor, enum line_kind kind, int code, const char *remedy,
		const char *format, ...)
{
	char text[2 * ERROR_SIZE];

	text_format_arguments(text, format);
	diagnosis_add(doctor->diagnosis,
		      (struct diagnosis_line){ doctor->part, kind, .code = code }, text, remedy);
}

static void advise_on_refusal(struct error *remedy, const char *user, const char *path, int wanted,
			      const char *obstacle)
{
	char real[PATH_MAX];
	bool is_on_the_way = strcmp(path, obstacle) != 0 && !text_ends_with(obstacle, ".zip") &&
			     !(realpath(path, real) && strcmp(real, obstacle) == 0);
	autofree char *word = text_shell_path(obstacle);
	autofree char *command = is_on_the_way	 ? xstrdup("chmod a+x")
				 : wanted & W_OK ? xformat("chown -R %s:", user)
						 : xstrdup("chmod -R a+rX");
	autofree char *advice = xformat("%srun: sudo %s %s",
					is_on_the_way ? "move it to /srv, or " : "", command, word);

	/* Half a name would be another file's, or leave a quote open. */
	if (strlen(advice) < REMEDY_SIZE)
		error_set(remedy, "%s", advice);
	else
		error_set(remedy, "give it a shorter path, or use %s on what is in the way",
			  command);
}

enum reach doctor_check_reach(struct doctor *doctor, const char *place, const char *path,
			      int wanted, char obstacle[PATH_MAX])
{
	const struct service_view *service = &doctor->service;
	enum reach reach = service_view_reach(service, path, wanted, obstacle);
	const char *who = service->private_folders ? "the service" : "this user";
	const char *verb = wanted & W_OK ? "write" : "read";
	struct error subject, remedy;

	if (reach == REACH_FINE)
		return reach;
	error_set(&subject, "%s%s%s", place ? place : "", place ? ": warning: " : "", path);
	advise_on_refusal(&remedy, service->private_folders ? SERVICE_USER : "$USER", path, wanted,
			  obstacle);
	if (reach == REACH_HIDDEN)
		doctor_add(doctor, LINE_PROBLEM, EACCES, "move it to /srv",
			   "%s: the service cannot see it: it has a private %s", subject.text,
			   obstacle);
	else if (reach == REACH_REFUSED)
		doctor_add(doctor, LINE_PROBLEM, EACCES, remedy.text, "%s: %s cannot %s it: %s: %s",
			   subject.text, who, verb, obstacle, strerror(EACCES));
	else
		doctor_add(doctor, LINE_UNKNOWN, EACCES,
			   service->is_other_user ? ASK_ROOT : ASK_SERVICE,
			   "%s: cannot tell from here whether the service can %s it", subject.text,
			   verb);
	return reach;
}

/* Whether the service may read the config and all that it includes. */
static bool config_is_in_reach(struct doctor *doctor)
{
	const struct path_refs *includes = &doctor->config->includes;
	char obstacle[PATH_MAX];
	bool readable = true;

	for (size_t i = 0; doctor->config_is_in_use && i <= includes->count; i++) {
		autofree char *path =
			path_absolute(i ? includes->items[i - 1].path : doctor->config_path);
		enum reach reach = doctor_check_reach(doctor, NULL, path, R_OK, obstacle);

		readable &= reach == REACH_FINE || reach == REACH_UNKNOWN;
	}
	return readable;
}

static void examine_config(struct doctor *doctor)
{
	const struct error *error = &doctor->config_error;

	if (error->code == EACCES)
		doctor_refused(doctor, "let everyone read it, with chmod a+r", "%s", error->text);
	else if (error->text[0])
		doctor_problem(doctor, "correct it, and run: sudo systemctl reload chip8-arcade",
			       "%s", error->text);
	else if (config_is_in_reach(doctor))
		doctor_note(doctor, "%s: no errors", doctor->config_path);
	if (doctor->service.drop_in[0])
		doctor_add(doctor, LINE_UNKNOWN, EACCES, ASK_SERVICE,
			   "%s alters the service, perhaps in what it may read",
			   doctor->service.drop_in);
}

static void examine_pads(struct doctor *doctor)
{
	autofree char *pads_path = xformat("%s/" STORE_PADS, doctor->saves);
	autofree char *path = xformat("%s/" PAD_DATABASE, doctor->paths.data);
	struct pad_list learned = { 0 };
	struct error error;
	autofree char *database = file_read_text(path, PAD_DATABASE_MAX_SIZE, &error);

	store_disk_read(pads_path, pad_list_decode, &learned, &error);
	doctor->input = input_new();
	input_configure(doctor->input, &doctor->config->input);
	input_set_database(doctor->input, database ? database : "");
	input_set_learned(doctor->input, learned.pads, learned.count);
	doctor_pads(doctor);
	doctor_bluetooth(doctor);
	input_free(doctor->input);
	free(learned.pads);
}

void doctor_examine(struct doctor *doctor, enum cabinet_part part)
{
	static void (*const examine[PART_COUNT])(struct doctor * doctor) = {
		[PART_CONFIG] = examine_config, [PART_DISPLAYS] = doctor_displays,
		[PART_PADS] = examine_pads,	[PART_SOUND] = doctor_sound,
		[PART_GAMES] = doctor_games,	[PART_SAVES] = doctor_saves,
	};

	doctor->part = part;
	examine[part](doctor);
	doctor->diagnosis->parts_done |= PART_BIT(part);
}
