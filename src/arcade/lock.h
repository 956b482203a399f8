/* The button code that unlocks a kiosk. */
#pragma once

#include "arcade/state.h"

/* Call it each frame, before the screen sees the buttons. */
void lock_listen(struct arcade *arcade);
