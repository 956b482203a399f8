/* An edit to the config clears the on-screen change that it collides with. Each of these returns
 * whether it cleared anything, and so whether there is something to save. */
#pragma once

#include "library/records.h"

bool overrule_tweak(struct tweak *tweak, uint32_t configured);
bool overrule_choices(struct game_record *record, const struct choices *configured);
