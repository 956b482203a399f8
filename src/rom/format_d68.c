/* A program for the DREAM 6800 (.d68): where it loads and where it runs, as two big-endian words,
 * and then its bytes. That machine's .bin is the same for 6800 code at 200, without the words. */
#include <jansson.h>
#include <string.h>

#include "base/text.h"
#include "core/machine.h"
#include "rom/format.h"

enum {
	HEADER_SIZE = 4,
	MEMORY_SIZE = 0x1000,
	USUAL_ADDRESS = 0x200,
	RUN_INTERPRETER = 0xC000,
	MC6800_CALL = 0xBD,
	FIRST_FREE = DREAM_RUN_ADDRESS + 2, /* what lies below is the monitor's to set */
};

/* Lays the bytes out as the machine takes them. The run address of 6800 code is a part of them. */
static void place(struct rom *rom, struct bytes bytes, uint32_t load, uint32_t run)
{
	uint8_t memory[MEMORY_SIZE] = { 0 };
	const size_t end = load + bytes.size < FIRST_FREE ? FIRST_FREE : load + bytes.size;
	const uint32_t start = run != RUN_INTERPRETER ? DREAM_RUN_ADDRESS
			       : load < FIRST_FREE    ? FIRST_FREE
						      : load;

	memcpy(memory + load, bytes.data, bytes.size);
	memory[DREAM_RUN_ADDRESS] = (uint8_t)(run >> 8);
	memory[DREAM_RUN_ADDRESS + 1] = (uint8_t)run;
	free(rom->image.data);
	rom->image = (struct bytes){ xmemdup(memory + start, end - start), end - start };
	rom->load_address = start == USUAL_ADDRESS ? 0 : (uint16_t)start;
}

static void name_platform(struct rom *rom)
{
	rom->about = json_pack("{ss}", "platform", platform_get(PLATFORM_DREAM6800)->id);
}

void rom_take_as_6800_code(const char *path, struct rom *rom)
{
	if (!text_ends_with(path, ".bin") || rom->load_address ||
	    rom->image.size > MEMORY_SIZE - USUAL_ADDRESS)
		return;
	place(rom, rom->image, USUAL_ADDRESS, USUAL_ADDRESS);
	rom->is_doubtful = false;
}

/* Other bytes may hold a call of one routine of the DREAM's ROM by chance, but hardly of two. */
void rom_recognise_6800_code(const char *path, struct rom *rom)
{
	static const uint16_t routines[] = { 0xC079, 0xC132, 0xC193, 0xC1E0, 0xC224, 0xC226,
					     0xC275, 0xC297, 0xC2C4, 0xC2DF, 0xC2E1, 0xC2F3 };
	uint32_t called = 0;

	for (size_t i = 0; i < ARRAY_LENGTH(routines); i++) {
		const uint8_t call[] = { MC6800_CALL, (uint8_t)(routines[i] >> 8),
					 (uint8_t)routines[i] };

		called += memmem(rom->image.data, rom->image.size, call, sizeof call) != NULL;
	}
	if (called < 2 || rom->about)
		return;
	rom_take_as_6800_code(path, rom);
	if (rom->load_address)
		name_platform(rom);
}

static bool is_named_d68(const struct rom_file *file)
{
	return platform_of_file(file->path) == PLATFORM_DREAM6800;
}

/* Under another name, the two usual headers tell: as CHIP-8, they would be nonsense. */
static bool is_d68(const struct rom_file *head)
{
	if (is_named_d68(head))
		return !foreign_kind(head);
	return head->contents.size > HEADER_SIZE &&
	       (memcmp(head->contents.data, "\x00\x80\xC0\x00", HEADER_SIZE) == 0 ||
		memcmp(head->contents.data, "\x02\x00\xC0\x00", HEADER_SIZE) == 0);
}

static bool read_d68(const struct rom_file *file, struct rom *rom, struct error *error)
{
	uint8_t *data = file->contents.data;

	if (file->contents.size <= HEADER_SIZE)
		return fail(error, "%s: this .d68 file is cut short", file->path);

	const struct bytes bytes = { data + HEADER_SIZE, file->contents.size - HEADER_SIZE };
	const uint32_t load = (uint32_t)data[0] << 8 | data[1];
	const uint32_t run = (uint32_t)data[2] << 8 | data[3];

	if (load + bytes.size > MEMORY_SIZE)
		return fail(error,
			    "%s: it would load at %04X to %04zX, and the DREAM's memory ends at "
			    "0FFF; if it has no .d68 header, name it .c8",
			    file->path, load, load + bytes.size - 1);
	place(rom, bytes, load, run);
	if (!is_named_d68(file))
		name_platform(rom);
	return true;
}

const struct rom_format format_d68 = { "a .d68 file", HEADER_SIZE + MEMORY_SIZE, FORMAT_CHIP8_ONLY,
				       is_d68, read_d68 };
