/* Constant expressions. Operators have no precedence: each takes all that is to its right. */
#include <math.h>

#include "asm/assembler.h"

int32_t calc_integer(double value)
{
	if (!isfinite(value))
		return 0;
	return (int32_t)(uint32_t)(int64_t)fmod(value, 0x1p32);
}

/* clang-format off */
static double negate(double a)			{ return -a; }
static double complement(double a)		{ return ~calc_integer(a); }
static double is_zero(double a)			{ return a == 0; }
static double sign(double a)			{ return (a > 0) - (a < 0); }
static double add(double a, double b)		{ return a + b; }
static double subtract(double a, double b)	{ return a - b; }
static double multiply(double a, double b)	{ return a * b; }
static double divide(double a, double b)	{ return a / b; }
static double bit_and(double a, double b)	{ return calc_integer(a) & calc_integer(b); }
static double bit_or(double a, double b)	{ return calc_integer(a) | calc_integer(b); }
static double bit_xor(double a, double b)	{ return calc_integer(a) ^ calc_integer(b); }
static double less(double a, double b)		{ return a < b; }
static double at_most(double a, double b)	{ return a <= b; }
static double equal(double a, double b)		{ return a == b; }
static double unequal(double a, double b)	{ return a != b; }
static double at_least(double a, double b)	{ return a >= b; }
static double greater(double a, double b)	{ return a > b; }
/* clang-format on */

static double shift_left(double a, double b)
{
	return (int32_t)((uint32_t)calc_integer(a) << (calc_integer(b) & 31));
}

static double shift_right(double a, double b)
{
	return calc_integer(a) >> (calc_integer(b) & 31);
}

static const struct {
	const char *text;
	double (*apply)(double);
} unary_operators[] = {
	{ "-", negate },    { "~", complement }, { "!", is_zero }, { "sin", sin },
	{ "cos", cos },	    { "tan", tan },	 { "exp", exp },   { "log", log },
	{ "abs", fabs },    { "sqrt", sqrt },	 { "sign", sign }, { "ceil", ceil },
	{ "floor", floor },
};

static const struct {
	const char *text;
	double (*apply)(double, double);
} binary_operators[] = {
	{ "+", add },	   { "-", subtract },	 { "*", multiply },	{ "/", divide },
	{ "%", fmod },	   { "&", bit_and },	 { "|", bit_or },	{ "^", bit_xor },
	{ "pow", pow },	   { "<<", shift_left }, { ">>", shift_right }, { "min", fmin },
	{ "max", fmax },   { "<", less },	 { "<=", at_most },	{ "==", equal },
	{ "!=", unequal }, { ">=", at_least },	 { ">", greater },
};

static double expression(struct assembler *as, uint32_t depth);

static double term(struct assembler *as, struct token token, uint32_t depth)
{
	if (token_is(token, "(")) {
		double value = expression(as, depth + 1);

		token_expect(as, ")");
		return value;
	}
	if (token_is(token, "strlen"))
		return operand_string(as).word->length;
	if (token_is(token, "HERE"))
		return as->here;
	if (token_is(token, "PI"))
		return M_PI;
	if (token_is(token, "E"))
		return M_E;
	if (token.word->register_index != NO_REGISTER)
		return token.word->register_index;
	token_push(as, token);
	return operand_value(as);
}

static double byte_at(const struct assembler *as, double address)
{
	return address >= 0 && address < ADDRESS_SPACE ? as->memory[(uint32_t)address] : 0;
}

static double expression(struct assembler *as, uint32_t depth)
{
	struct token token = token_next(as);

	if (depth > MAX_EXPRESSION_DEPTH) {
		asm_report(as, token, "the expression is more than %d operators deep",
			   MAX_EXPRESSION_DEPTH);
		return 0;
	}
	if (token_is(token, "@"))
		return byte_at(as, expression(as, depth + 1));
	for (size_t i = 0; !token_is_number(token) && i < ARRAY_LENGTH(unary_operators); i++) {
		if (token_is(token, unary_operators[i].text))
			return unary_operators[i].apply(expression(as, depth + 1));
	}
	double left = term(as, token, depth);

	token = token_next(as);
	for (size_t i = 0; i < ARRAY_LENGTH(binary_operators); i++) {
		if (token_is(token, binary_operators[i].text))
			return binary_operators[i].apply(left, expression(as, depth + 1));
	}
	token_push(as, token);
	return left;
}

double calc_braces(struct assembler *as)
{
	token_expect(as, "{");
	double value = expression(as, 0);
	struct token token = token_next(as);

	if (!token_is(token, "}"))
		asm_report_expected(as, token, "an operator or '}'");
	return value;
}
