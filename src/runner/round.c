/* Applies a game's rules as its machine reaches them. */
#include "runner/round.h"

bool round_rules_have_score(const struct round_rules *rules)
{
	return rules->count > 0 && rules->items[0].event == ROUND_SCORE;
}

static void end(struct round *round, bool counts)
{
	if (round->is_over)
		return;
	round->is_over = true;
	round->ends++;
	round->last_score = round->score;
	round->last_counts = counts && round->has_score;
}

static void begin(struct round *round, const struct round_rules *rules)
{
	/* The player has used the game's own way to give up. */
	if (round->has_score && round->score > 0)
		end(round, !rules->less_is_better);
	round->is_over = round->has_score = false;
	round->score = 0;
}

static void apply_rules(struct round_watcher *watcher, const struct machine *machine,
			uint32_t address)
{
	const struct round_rules *rules = watcher->rules;
	struct round *round = &watcher->round;

	for (uint32_t i = 0; rules && i < rules->count; i++) {
		const struct round_rule *rule = &rules->items[i];
		int32_t value;

		if (rule->address != address || (round->is_over && rule->event != ROUND_BEGINS) ||
		    !expression_value(rule->expression, machine, round->score, &value))
			continue;
		if (rule->event == ROUND_SCORE) {
			round->score = value;
			round->has_score = true;
		} else if (value && rule->event == ROUND_BEGINS) {
			begin(round, rules);
		} else if (value) {
			end(round, rule->event == ROUND_ENDS);
		}
	}
}

static void on_breakpoint(void *watcher, const struct machine *machine, uint16_t address)
{
	apply_rules(watcher, machine, address);
}

void round_watch(struct round_watcher *watcher, const struct round_rules *rules,
		 const struct machine *machine)
{
	*watcher = (struct round_watcher){ rules, watcher->round,
					   .breakpoints = { on_breakpoint, watcher } };
	for (uint32_t i = 0; rules && i < rules->count; i++) {
		if (rules->items[i].address == ROUND_EACH_FRAME)
			continue;
		breakpoints_add(&watcher->breakpoints, machine, (uint16_t)rules->items[i].address);
		watcher->has_breakpoints = true;
	}
}

void round_follow_frame(struct round_watcher *watcher, const struct machine *machine)
{
	apply_rules(watcher, machine, ROUND_EACH_FRAME);
	if (machine_has_ended(machine))
		end(&watcher->round, true);
}
