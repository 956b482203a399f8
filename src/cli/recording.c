/* Writes a machine's pictures as text, and its sound as a WAV file. */
#include "cli/recording.h"

#include <endian.h>
#include <errno.h>
#include <string.h>

#include "render/picture_view.h"

struct bytes frame_as_text(const struct frame *frame, const struct machine *machine)
{
	struct picture_view view = { .picture = frame->picture, .ignores_zones = true };

	view_look_beside(&view, machine);

	const uint32_t step = frame->is_doubled ? 2 : 1, digits = view.raster ? 6 : 1;
	const char *symbols = view.raster ? "0123456789ABCDEF" : ".123456789ABCDEF";
	struct bytes text = { xalloc(view_height(&view), view_width(&view) * digits + 1), 0 };

	for (uint32_t y = 0; y < view_height(&view); y += step) {
		for (uint32_t x = 0; x < view_width(&view); x += step)
			for (uint32_t pixel = view_pixel(&view, x, y), digit = digits; digit-- > 0;)
				text.data[text.size++] = (uint8_t)symbols[pixel >> 4 * digit & 15];
		text.data[text.size++] = '\n';
	}
	return text;
}

void film_open(struct film *film, const char *path)
{
	*film = (struct film){ .path = path,
			       .stream = strcmp(path, "-") == 0 ? stdout : fopen(path, "we") };
	if (!film->stream)
		film->cause = errno;
}

bool film_add(struct film *film, const struct frame *frame, const struct machine *machine)
{
	if (film->cause)
		return false;

	autofree struct bytes text = frame_as_text(frame, machine);

	if (fwrite(text.data, text.size, 1, film->stream) != 1 || putc('\n', film->stream) == EOF)
		film->cause = errno;
	return !film->cause;
}

bool film_close(struct film *film, struct error *error)
{
	if (film->stream == stdout)
		return true;
	if (film->stream && fclose(film->stream) != 0 && !film->cause)
		film->cause = errno;
	return !film->cause || fail(error, "%s: %s", film->path, strerror(film->cause));
}

enum {
	WAV_HEADER_SIZE = 44,
	WAV_VOLUME = 70,
};

static size_t samples_per_frame(const struct machine *machine)
{
	return SOUND_RATE / platform_get(machine->setup.platform)->frames_per_second;
}

/* A header for 16-bit mono, and room for the samples. */
void wav_start(struct wav *wav, const struct machine *machine, uint32_t frames)
{
	uint32_t size = (uint32_t)(frames * samples_per_frame(machine) * sizeof(int16_t));
	struct {
		char riff[4];
		uint32_t riff_size;
		char wave_format[8];
		uint32_t format_size;
		uint16_t encoding, channels;
		uint32_t rate, bytes_per_second;
		uint16_t bytes_per_sample, bits;
		char data[4];
		uint32_t data_size;
	} header = {
		.riff = { 'R', 'I', 'F', 'F' },
		.riff_size = htole32(size + WAV_HEADER_SIZE - 8),
		.wave_format = { 'W', 'A', 'V', 'E', 'f', 'm', 't', ' ' },
		.format_size = htole32(16),
		.encoding = htole16(1),
		.channels = htole16(1),
		.rate = htole32(SOUND_RATE),
		.bytes_per_second = htole32(SOUND_RATE * 2),
		.bytes_per_sample = htole16(2),
		.bits = htole16(16),
		.data = { 'd', 'a', 't', 'a' },
		.data_size = htole32(size),
	};

	_Static_assert(sizeof header == WAV_HEADER_SIZE, "the header has no padding");
	*wav = (struct wav){ .file = { xalloc(WAV_HEADER_SIZE + size, 1),
				       WAV_HEADER_SIZE + size } };
	memcpy(wav->file.data, &header, sizeof header);
}

void wav_add(struct wav *wav, const struct machine *machine)
{
	size_t count = samples_per_frame(machine);
	int16_t *samples = (int16_t *)(void *)(wav->file.data + WAV_HEADER_SIZE) + wav->samples;
	struct tone tone;

	machine_tone(machine, &tone);
	synth_render(&wav->synth, &tone, WAV_VOLUME, samples, count);
	for (size_t i = 0; i < count; i++)
		samples[i] = (int16_t)htole16((uint16_t)samples[i]);
	wav->samples += count;
}
