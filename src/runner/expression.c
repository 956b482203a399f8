/* Works an expression out as it reads it. That happens only when a game reaches a rule. */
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
	const struct machine *machine; /* NULL when only checking */
	int32_t score;
	bool has_failed;
};

enum operator_id {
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

static int32_t apply(enum operator_id id, int64_t a, int64_t b)
{
	const int64_t results[] = {
		[OR] = a || b,
		[AND] = a && b,
		[EQUAL] = a == b,
		[UNEQUAL] = a != b,
		[AT_MOST] = a <= b,
		[AT_LEAST] = a >= b,
		[BELOW] = a<b, [ABOVE] = a> b,
		[BITS] = a & b,
		[PLUS] = a + b,
		[MINUS] = a - b,
		[TIMES] = a * b,
		[OVER] = b ? a / b : 0,
		[REMAINDER] = b ? a % b : 0,
	};

	return (int32_t)MAX(-LARGEST, MIN(results[id], LARGEST));
}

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

static int32_t read_operation(struct reader *reader, uint32_t above);

static int32_t read_up_to(struct reader *reader, const char *closing)
{
	int32_t value = read_operation(reader, 0);

	reader->has_failed |= !take(reader, closing);
	return value;
}

static int32_t read_operand(struct reader *reader)
{
	const struct machine *machine = reader->machine;
	char *end;

	if (take(reader, "("))
		return read_up_to(reader, ")");
	if (take(reader, "[")) {
		int32_t address = read_up_to(reader, "]");

		return machine ? read_byte(machine, (uint32_t)address) : 0;
	}
	if (take(reader, "score"))
		return reader->score;
	if (take(reader, "i"))
		return machine ? machine->i : 0;
	if (comes_next(reader, "v") && isxdigit((unsigned char)reader->at[1])) {
		const char digit[] = { reader->at[1], '\0' };

		reader->at += 2;
		return machine ? machine->v[strtoul(digit, NULL, 16)] : 0;
	}
	unsigned long number = strtoul(reader->at, &end, comes_next(reader, "0x") ? 16 : 10);

	reader->has_failed |= !isdigit((unsigned char)*reader->at) || number > LARGEST;
	reader->at = end;
	return (int32_t)(number % (LARGEST + 1));
}

/* Reads as far as the first operator whose precedence is not `above` this. */
static int32_t read_operation(struct reader *reader, uint32_t above)
{
	int32_t value = read_operand(reader);

	for (;;) {
		enum operator_id id = 0;

		while (id < ARRAY_LENGTH(operators) && !comes_next(reader, operators[id].sign))
			id++;
		if (id == ARRAY_LENGTH(operators) || operators[id].precedence <= above)
			return value;
		take(reader, operators[id].sign);
		value = apply(id, value, read_operation(reader, operators[id].precedence));
	}
}

static bool read_all(struct reader *reader, int32_t *value)
{
	*value = read_operation(reader, 0);
	return !take(reader, "if") || read_operation(reader, 0) != 0;
}

bool expression_is_valid(const char *text)
{
	struct reader reader = { .at = text };
	int32_t ignored;

	read_all(&reader, &ignored);
	return !reader.has_failed && !*reader.at;
}

bool expression_value(const char *text, const struct machine *machine, int32_t score,
		      int32_t *value)
{
	return read_all(&(struct reader){ text, machine, score, false }, value);
}
