/* chip8-arcade asm: assembles a program in the Octo language. */

#include "asm/assemble.h"
#include "base/file.h"
#include "cli/commands.h"

static const char *output;

static enum exit_status assemble_file(const char *path)
{
	autofree struct bytes rom = { 0 };
	struct error error;

	if (!output)
		usage_error("where should the ROM go? Add -o ROM");
	if (file_is_same(path, output))
		return conclude(fail(&error, "%s: the ROM would overwrite its own source", output),
				&error);
	autofree char *source = file_read_text(path, ASSEMBLE_MAX_SOURCE, &error);
	bool written = source && assemble(path, source, &rom, &error) &&
		       file_write_output(output, rom.data, rom.size, &error);

	return conclude(written, &error);
}

static const struct command_option options[] = {
	{ "output", "ROM", "where to write it; - is standard output", &output, .letter = 'o' },
	{ 0 },
};

const struct command cmd_asm = {
	"asm",
	"SOURCE -o ROM",
	"assemble a program in the Octo language",
	"Assembles a program in the Octo language. If SOURCE has an error, ROM is left as it was.",
	"source file",
	.options = options,
	.run = assemble_file
};
