/*
 * A one-bit wave changes level between samples, and rounding those edges to the nearest sample
 * is what aliases. So each edge is drawn as a low-passed step at its exact time: the work goes
 * with the number of edges, in integers, and silence costs a memset.
 */
#include "core/sound.h"

#include <math.h>
#include <string.h>

enum {
	PATTERN_BITS = SOUND_PATTERN_BYTES * 8,
	SQUARE_WAVE = 0xAA,
	ONE_SAMPLE = 1 << 16,
	ONE_PHASE = ONE_SAMPLE / SYNTH_PHASES,
	HIGH = 1 << 14,	   /* the level of a 1 bit; a 0 bit is zero */
	LOUDEST = 20000,   /* from low to high, which leaves room for overshoot */
	FADE_SAMPLES = 96, /* 2 ms */
	OFFSET_LAG = 256,  /* samples; the corner is at 30 Hz */
	CUTOFF_HZ = 17000,
	LATENCY = SYNTH_TAPS / 2,
};

/* A Blackman-windowed sinc, `time` samples from its centre. */
static double low_pass_impulse(double time)
{
	double angle = 2 * M_PI * time * CUTOFF_HZ / SOUND_RATE;
	double window = cos(M_PI * time / LATENCY);

	return sin(angle) / angle * (0.34 + 0.5 * window + 0.16 * window * window);
}

/* Tabulates what must be added to a plain rising edge to make it a low-passed one. */
static void fill_edge_table(struct synth *synth)
{
	enum {
		POINTS = SYNTH_TAPS * SYNTH_PHASES
	};
	double step[POINTS + 1] = { 0 };

	for (int point = 0; point < POINTS; point++)
		step[point + 1] =
			step[point] + low_pass_impulse((point + 0.5) / SYNTH_PHASES - LATENCY);
	for (int phase = 0; phase <= SYNTH_PHASES; phase++) {
		for (int tap = 0; tap < SYNTH_TAPS; tap++) {
			double smooth = step[(tap + 1) * SYNTH_PHASES - phase] / step[POINTS];

			synth->edge_table[phase][tap] =
				(int16_t)lround(HIGH * (smooth - (tap >= LATENCY)));
		}
	}
	synth->has_edge_table = true;
}

/* Takes the level of the current bit, `time` into the coming sample. */
static void follow_bit(struct synth *synth, uint32_t time)
{
	bool high = synth->pattern[synth->bit / 8] << synth->bit % 8 & 0x80;

	if (high == synth->high)
		return;
	synth->high = high;

	const int16_t *early = synth->edge_table[time / ONE_PHASE];
	const int16_t *late = synth->edge_table[time / ONE_PHASE + 1];
	int32_t sign = high ? 1 : -1;
	int32_t late_share = sign * (int32_t)(time % ONE_PHASE);
	int32_t early_share = sign * ONE_PHASE - late_share;
	uint32_t now = synth->now;

	for (uint32_t tap = 0; tap < SYNTH_TAPS; tap++)
		synth->pending[(now + tap) % SYNTH_TAPS] +=
			early[tap] * early_share + late[tap] * late_share;
}

static int32_t next_level(struct synth *synth)
{
	while (synth->until_next_bit < ONE_SAMPLE) {
		synth->bit = (synth->bit + 1) % PATTERN_BITS;
		follow_bit(synth, synth->until_next_bit);
		synth->until_next_bit += synth->bit_length;
	}
	synth->until_next_bit -= ONE_SAMPLE;
	if (synth->high)
		synth->pending[(synth->now + LATENCY) % SYNTH_TAPS] += HIGH * ONE_PHASE;

	int32_t level = synth->pending[synth->now];

	synth->pending[synth->now] = 0;
	synth->now = (synth->now + 1) % SYNTH_TAPS;
	synth->offset += (synth->mean - synth->offset) / OFFSET_LAG;
	return (level - synth->offset) / ONE_PHASE;
}

static void set_wave(struct synth *synth, const struct tone *tone)
{
	double bits_per_second = 2.0 * tone->beep_hz;
	int32_t ones = 0;

	memset(synth->pattern, SQUARE_WAVE, sizeof(synth->pattern));
	if (tone->has_pattern) {
		memcpy(synth->pattern, tone->pattern, sizeof(synth->pattern));
		bits_per_second = 4000 * exp2((tone->pitch - 64) / 48.0);
	}
	for (size_t byte = 0; byte < SOUND_PATTERN_BYTES; byte++)
		ones += __builtin_popcount(synth->pattern[byte]);
	synth->mean = ones * (HIGH * ONE_PHASE / PATTERN_BITS);

	uint32_t length = (uint32_t)lround((double)SOUND_RATE * ONE_SAMPLE / bits_per_second);

	/* A new pitch keeps the place within the current bit. */
	if (synth->bit_length)
		synth->until_next_bit =
			(uint32_t)((uint64_t)synth->until_next_bit * length / synth->bit_length);
	synth->bit_length = length;
}

/* Rests the output on the wave's mean, so that it starts without a thump. */
static void start_from_silence(struct synth *synth)
{
	if (!synth->has_edge_table)
		fill_edge_table(synth);
	synth->offset = synth->mean;
	synth->high = synth->pattern[0] & 0x80;
	synth->now = 0;
	for (uint32_t tap = 0; tap < SYNTH_TAPS; tap++)
		synth->pending[tap] = tap < LATENCY ? synth->mean : 0;
}

static void play(struct synth *synth, const struct tone *tone)
{
	set_wave(synth, tone);
	if (synth->gain == 0)
		start_from_silence(synth);
	/* A beep has no beginning to return to: restarting it would only click. */
	if (synth->gain == 0 || (tone->restart && tone->has_pattern)) {
		synth->bit = 0;
		synth->until_next_bit = synth->bit_length;
	}
	follow_bit(synth, 0);
}

void sample_advance(struct sample *sample, uint32_t frames_per_second)
{
	if (!sample->length)
		return;
	sample->position += sample->rate / frames_per_second;
	if (sample->loops)
		sample->position %= sample->length;
	else if (sample->position >= sample->length + sample->rate / frames_per_second)
		sample->length = sample->position = 0; /* a frame late, as the card may be */
}

static int32_t sample_level(const struct sample *sample, uint64_t index)
{
	if (index >= sample->length && !sample->loops)
		return 0;
	return long_memory_read(&sample->memory,
				sample->address + (uint32_t)(index % sample->length)) -
	       128;
}

/* It keeps its own place, since a sound card's clock is not the machine's. */
static void mix_sample(struct synth *synth, const struct sample *sample, int32_t gain,
		       int16_t *samples, size_t count)
{
	if (sample != synth->sample || sample->serial != synth->sample_serial)
		synth->sample_place = (uint64_t)sample->position * ONE_SAMPLE;
	synth->sample_serial = sample->serial;
	for (size_t i = 0; i < count; i++) {
		const int32_t early = sample_level(sample, synth->sample_place / ONE_SAMPLE);
		const int32_t late = sample_level(sample, synth->sample_place / ONE_SAMPLE + 1);
		const int32_t share = (int32_t)(synth->sample_place % ONE_SAMPLE / 256);
		const int32_t sum =
			samples[i] + (early * 256 + (late - early) * share) * gain / ONE_SAMPLE;

		samples[i] = (int16_t)(sum < INT16_MIN	 ? INT16_MIN
				       : sum > INT16_MAX ? INT16_MAX
							 : sum);
		synth->sample_place += (uint32_t)sample->rate * ONE_SAMPLE / SOUND_RATE;
	}
}

void synth_render(struct synth *synth, const struct tone *tone, uint32_t volume, int16_t *samples,
		  size_t count)
{
	uint32_t percent = volume < 100 ? volume : 100;
	/* Squared, so that equal steps of volume sound about equal. */
	const int32_t loudness = (int32_t)(LOUDEST * percent * percent / (100 * 100));
	int32_t target = 0;
	size_t done = 0;

	if (tone->on && (tone->has_pattern || tone->beep_hz)) {
		target = loudness;
		play(synth, tone);
	}

	int32_t slope = (target > synth->gain ? target : synth->gain) / FADE_SAMPLES + 1;

	for (; done < count && (synth->gain || target); done++) {
		int32_t change = target - synth->gain;

		synth->gain += change > slope ? slope : change < -slope ? -slope : change;
		samples[done] = (int16_t)(next_level(synth) * synth->gain / HIGH);
	}
	memset(samples + done, 0, (count - done) * sizeof(*samples));
	if (tone->sample && tone->sample->length)
		mix_sample(synth, tone->sample, 2 * loudness, samples, count);
	synth->sample = tone->sample;
}
