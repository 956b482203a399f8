/* Applies a game's rules as its machine reaches them. */
#include "runner/round.h"

#include <string.h>

#include "base/memory.h"

enum {
	FIRST_MARK = 16 /* frames in which no key was looked at */
};

bool round_rules_have_score(const struct round_rules *rules)
{
	return rules->count > 0 && rules->items[0].event == ROUND_SCORE;
}

static void end(struct round_watcher *watcher, bool counts)
{
	struct round *round = &watcher->machine->round;

	if (round->is_over)
		return;
	round->is_over = watcher->has_ended = true;
	watcher->ended = *round;
	watcher->ended.has_score &= counts;
}

static void begin(struct round_watcher *watcher)
{
	struct round *round = &watcher->machine->round;

	/* The player has used the game's own way to give up. */
	if (round->score > 0)
		end(watcher, !watcher->rules->less_is_better);
	memset(round, 0, sizeof *round);
}

static void apply_rules(struct round_watcher *watcher, uint32_t address)
{
	const struct round_rules *rules = watcher->rules;
	struct round *round = &watcher->machine->round;

	for (uint32_t i = 0; i < rules->count; i++) {
		const struct round_rule *rule = &rules->items[i];
		int32_t value;

		if (rule->address != address || (round->is_over && rule->event != ROUND_BEGINS) ||
		    !expression_value(&watcher->expressions[i], watcher->machine, round->score,
				      &value))
			continue;
		if (rule->event == ROUND_SCORE) {
			round->score = value;
			round->has_score = true;
		} else if (value && rule->event == ROUND_BEGINS) {
			begin(watcher);
		} else if (value) {
			end(watcher, rule->event == ROUND_ENDS);
		}
	}
}

static void on_breakpoint(void *watcher, const struct machine *machine UNUSED, uint16_t address)
{
	apply_rules(watcher, address);
}

void round_watch(struct round_watcher *watcher, const struct round_rules *rules,
		 struct machine *machine)
{
	memset(watcher, 0, offsetof(struct round_watcher, mark));
	watcher->rules = rules;
	watcher->machine = machine;
	watcher->examine_from = rules && rules->is_game ? FIRST_MARK : UINT32_MAX;
	watcher->breakpoints = (struct breakpoints){ .near = on_breakpoint, .context = watcher };
	for (uint32_t i = 0; rules && i < rules->count; i++) {
		expression_read(rules->items[i].expression, &watcher->expressions[i]);
		if (rules->items[i].address == ROUND_EACH_FRAME) {
			watcher->examine_from = 0;
			continue;
		}
		breakpoints_add(&watcher->breakpoints, machine, (uint16_t)rules->items[i].address);
		watcher->has_breakpoints = true;
	}
}

/* A machine that comes back to an earlier state without looking at a key never will. The state is
 * marked at doubling intervals, which finds a circle of any length. */
static bool has_frozen(struct round_watcher *watcher)
{
	const struct machine *machine = watcher->machine, *mark = &watcher->mark;

	if (machine->wait != WAIT_NONE || machine->vip.mapped)
		watcher->deaf_frames = 0;
	const uint32_t frames = watcher->deaf_frames;

	if (frames < FIRST_MARK)
		return false;
	/* At the VIP's timing, one sprite may take several frames in which nothing changes. */
	if (frames > FIRST_MARK && machine->pc == mark->pc &&
	    machine->instructions != mark->instructions &&
	    memcmp(machine, mark, offsetof(struct machine, keys)) == 0 &&
	    memcmp(&machine->picture, &mark->picture, sizeof mark->picture) == 0 &&
	    memcmp(machine->memory, mark->memory, machine->address_mask + 1u) == 0)
		return true;
	if ((frames & (frames - 1)) == 0)
		machine_copy(&watcher->mark, machine);
	return false;
}

__attribute__((flatten)) void round_examine_frame(struct round_watcher *watcher)
{
	if (!watcher->rules)
		return;
	if (watcher->examine_from == 0)
		apply_rules(watcher, ROUND_EACH_FRAME);
	if (machine_has_ended(watcher->machine) || (watcher->rules->is_game && has_frozen(watcher)))
		end(watcher, true);
}
