/* What is said to a television. Messages are in hex, as CEC analysers show them. */
#include "check.h"

#include <stdlib.h>

#include "base/text.h"
#include "device/cec.h"

/* Player 1, in the television's second socket. */
static const struct cec_place second_socket = { .physical = 0x2000, .logical = 4 };

static const char *reply_to(struct cec_place *place, const char *hex)
{
	static char text[3 * CEC_MAX_MSG_SIZE + 1];
	struct cec_msg heard = { .len = (uint32_t)(strlen(hex) + 1) / 3 }, reply;

	for (size_t i = 0; i < heard.len; i++)
		heard.msg[i] = (uint8_t)strtoul(hex + 3 * i, NULL, 16);
	if (!cec_reply(place, &heard, &reply))
		return "";
	for (size_t i = 0; i < reply.len; i++)
		text_format(text + 3 * i, sizeof text - 3 * i, ":%02x", reply.msg[i]);
	return text + 1;
}

TEST(it_is_the_active_source_only_while_its_input_is_chosen)
{
	static const char *const choices[] = { "0f:86:20:00", "0f:80:10:00:20:00", "5f:81:20:00" };
	static const char *const others[] = { "0f:86:10:00", "0f:80:20:00:10:00", "8f:82:10:00" };
	struct cec_place place = second_socket;

	for (size_t i = 0; i < ARRAY_LENGTH(choices); i++) {
		assert_string_equal(reply_to(&place, choices[i]), "4f:82:20:00");
		assert_string_equal(reply_to(&place, "0f:85"), "4f:82:20:00");
		assert_string_equal(reply_to(&place, others[i]), "");
		assert_string_equal(reply_to(&place, "0f:85"), "");
	}
}

TEST(it_is_on_and_has_a_menu_and_refuses_the_rest)
{
	struct cec_place place = second_socket;

	assert_string_equal(reply_to(&place, "04:8f"), "40:90:00");
	assert_string_equal(reply_to(&place, "04:8d:02"), "40:8e:00");
	assert_string_equal(reply_to(&place, "04:1a:01"), "40:00:1a:00");
}

TEST(keys_refusals_and_strangers_get_no_reply)
{
	static const char *const messages[] = { "04:44:01",    "04:45", "04:36",
						"04:00:8e:00", "f4:8f", "0f:36" };
	struct cec_place place = second_socket;

	for (size_t i = 0; i < ARRAY_LENGTH(messages); i++)
		assert_string_equal(reply_to(&place, messages[i]), "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(it_is_the_active_source_only_while_its_input_is_chosen),
		cmocka_unit_test(it_is_on_and_has_a_menu_and_refuses_the_rest),
		cmocka_unit_test(keys_refusals_and_strangers_get_no_reply),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
