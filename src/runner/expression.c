/* Reads an expression into steps, and works those out on a stack. */
#include "runner/expression.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "base/memory.h"

enum {
	LARGEST = 999999999 /* every result is held within this, so none overflows */
};

struct reader {
	const char *at;
	struct expression *expression;
	bool has_failed;
};

enum action {
	OR,
	AND,
	EQUAL,
	UNEQUAL,
	AT_MOST,
	AT_LEAST,
	BELOW,
	ABOVE,
	BITS,
	PLUS,
	MINUS,
	TIMES,
	OVER,
	REMAINDER,
	SCALE, /* times the step's number */
	NUMBER,
	REGISTER,
	INDEX,
	SCORE,
	BYTE,	/* at the step's address */
	MEMORY, /* at the address that was worked out */
};

/* A sign comes before any that it begins with. */
static const struct {
	const char *sign;
	uint32_t precedence;
} operators[] = {
	[OR] = { "||", 1 },	 [AND] = { "&&", 2 },	   [EQUAL] = { "==", 3 },
	[UNEQUAL] = { "!=", 3 }, [AT_MOST] = { "<=", 3 },  [AT_LEAST] = { ">=", 3 },
	[BELOW] = { "<", 3 },	 [ABOVE] = { ">", 3 },	   [BITS] = { "&", 4 },
	[PLUS] = { "+", 5 },	 [MINUS] = { "-", 5 },	   [TIMES] = { "*", 6 },
	[OVER] = { "/", 6 },	 [REMAINDER] = { "%", 6 },
};

static bool comes_next(struct reader *reader, const char *word)
{
	reader->at += strspn(reader->at, " \t");
	return strncasecmp(reader->at, word, strlen(word)) == 0;
}

static bool take(struct reader *reader, const char *word)
{
	bool is_there = comes_next(reader, word);

	reader->at += is_there ? strlen(word) : 0;
	return is_there;
}

static void add_step(struct reader *reader, enum action action, int32_t number)
{
	struct expression *expression = reader->expression;
	struct expression_step *last = &expression->steps[MAX(expression->count, 1) - 1];
	const bool follows_number = expression->count > 0 && last->action == NUMBER;

	/* Most rules are bytes times their place values, so each of those is one step. */
	if (follows_number && action == MEMORY)
		last->action = BYTE;
	else if (follows_number && action == TIMES)
		last->action = SCALE;
	else if (expression->count < ARRAY_LENGTH(expression->steps))
		expression->steps[expression->count++] = (struct expression_step){ action, number };
	else
		reader->has_failed = true;
}

static void read_operation(struct reader *reader, uint32_t above);

static void read_up_to(struct reader *reader, const char *closing)
{
	read_operation(reader, 0);
	reader->has_failed |= !take(reader, closing);
}

static void read_operand(struct reader *reader)
{
	char *end;

	if (take(reader, "(")) {
		read_up_to(reader, ")");
	} else if (take(reader, "[")) {
		read_up_to(reader, "]");
		add_step(reader, MEMORY, 0);
	} else if (take(reader, "score")) {
		add_step(reader, SCORE, 0);
	} else if (take(reader, "i")) {
		add_step(reader, INDEX, 0);
	} else if (comes_next(reader, "v") && isxdigit((unsigned char)reader->at[1])) {
		add_step(reader, REGISTER,
			 (int32_t)strtol((char[]){ reader->at[1], '\0' }, NULL, 16));
		reader->at += 2;
	} else {
		const unsigned long number =
			strtoul(reader->at, &end, comes_next(reader, "0x") ? 16 : 10);

		reader->has_failed |= !isdigit((unsigned char)*reader->at) || number > LARGEST;
		reader->at = end;
		add_step(reader, NUMBER, (int32_t)MIN(number, LARGEST));
	}
}

/* Reads as far as the first operator whose precedence is not `above` this. */
static void read_operation(struct reader *reader, uint32_t above)
{
	read_operand(reader);
	for (;;) {
		enum action id = 0;

		while (id < ARRAY_LENGTH(operators) && !comes_next(reader, operators[id].sign))
			id++;
		if (id == ARRAY_LENGTH(operators) || operators[id].precedence <= above)
			return;
		take(reader, operators[id].sign);
		read_operation(reader, operators[id].precedence);
		add_step(reader, id, 0);
	}
}

bool expression_read(const char *text, struct expression *expression)
{
	struct reader reader = { text, expression, false };

	expression->count = 0;
	read_operation(&reader, 0);
	if (take(&reader, "if"))
		read_operation(&reader, 0);
	return !reader.has_failed && !*reader.at;
}

static int64_t apply(enum action id, int64_t a, int64_t b)
{
	/* clang-format off */
	switch (id) {
	case OR:       return a || b;
	case AND:      return a && b;
	case EQUAL:    return a == b;
	case UNEQUAL:  return a != b;
	case AT_MOST:  return a <= b;
	case AT_LEAST: return a >= b;
	case BELOW:    return a < b;
	case ABOVE:    return a > b;
	case BITS:     return a & b;
	case PLUS:     return a + b;
	case MINUS:    return a - b;
	case TIMES:    return a * b;
	case OVER:     return b ? a / b : 0;
	default:       return b ? a % b : 0;
	}
	/* clang-format on */
}

/* A condition leaves a second number on the stack. */
bool expression_value(const struct expression *expression, const struct machine *machine,
		      int32_t score, int32_t *value)
{
	int32_t stack[EXPRESSION_SIZE + 1], top = 0;
	uint32_t depth = 0;

	for (uint32_t i = 0; i < expression->count; i++) {
		const struct expression_step step = expression->steps[i];

		if (step.action == MEMORY) {
			top = read_byte(machine, (uint32_t)top);
		} else if (step.action >= NUMBER) {
			stack[depth++] = top;
			top = step.action == NUMBER	? step.number
			      : step.action == BYTE	? read_byte(machine, (uint32_t)step.number)
			      : step.action == REGISTER ? machine->v[step.number]
			      : step.action == INDEX	? machine->i
							: score;
		} else if (depth > 0) {
			const int64_t result = step.action == SCALE
						       ? (int64_t)top * step.number
						       : apply(step.action, stack[--depth], top);

			top = (int32_t)MAX(-LARGEST, MIN(result, LARGEST));
		}
	}
	*value = depth > 1 ? stack[1] : top;
	return depth <= 1 || top != 0;
}
