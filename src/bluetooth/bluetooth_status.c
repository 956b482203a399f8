/* The words for all that can be wrong with Bluetooth. */
#include "bluetooth/bluetooth_status.h"

#define RESTART "Reboot, or run: sudo systemctl restart bluetooth"
#define UNBLOCK "Run: sudo rfkill unblock bluetooth"

struct bluetooth_advice bluetooth_state_advice(enum bluetooth_state state)
{
	static const struct bluetooth_advice advice[] = {
		[BLUETOOTH_NO_ADAPTER] = { "There is no Bluetooth adapter.",
					   "Plug one in, or use a pad with a cable." },
		[BLUETOOTH_NO_BUS] = { "Bluetooth needs D-Bus, which is not running.",
				       "Install the packages dbus and bluez, and reboot." },
		[BLUETOOTH_NO_BLUEZ] = { "BlueZ, the Bluetooth service, is not running.",
					 "Install the package bluez, and reboot." },
		[BLUETOOTH_FORBIDDEN] = { "This user may not use Bluetooth.",
					  "Add the user to the group bluetooth, and reboot." },
		[BLUETOOTH_SILENT] = { "BlueZ, the Bluetooth service, does not answer.", RESTART },
		[BLUETOOTH_BLOCKED] = { "Bluetooth is blocked by rfkill.", UNBLOCK },
		[BLUETOOTH_OFF] = { "The Bluetooth adapter is switched off.",
				    "A search for pads switches it on, unless rfkill blocks it." },
		[BLUETOOTH_READY] = { "", "" },
	};

	return advice[state];
}

struct bluetooth_advice bluetooth_failure_advice(enum pairing_failure failure)
{
	static const struct bluetooth_advice advice[] = {
		[FAILURE_NONE] = { "", "" },
		[FAILURE_NO_POWER] = { "The adapter cannot be switched on.", UNBLOCK },
		[FAILURE_NO_SEARCH] = { "The adapter cannot search.", RESTART },
		[FAILURE_NOTHING_FOUND] = { "No pad was found.",
					    "Bring it close, put it in pairing mode, and search "
					    "again." },
		[FAILURE_BLUETOOTH_LOST] = { "Bluetooth stopped during the pairing.",
					     "Try again once it is back." },
		[FAILURE_NO_ANSWER] = { "The pad did not answer.",
					"Bring it closer, and put it in pairing mode again." },
		[FAILURE_REFUSED] = { "The pad refused to pair.",
				      "Switch it off, and put it in pairing mode again." },
		[FAILURE_WANTS_CODE] = { "It asks for a code, as a keyboard does.",
					 "If the pad has another mode, try that." },
		[FAILURE_NO_BOND] = { "The pad made no lasting pairing.",
				      "Try again, or use its cable." },
		[FAILURE_NO_CONNECTION] = { "The pad did not stay connected.",
					    "Charge it, update its firmware, and try again." },
		[FAILURE_NO_BUTTONS] = { "The pad's buttons cannot be read.",
					 "If it has another mode, try that." },
		[FAILURE_NOT_FORGOTTEN] = { "The pad could not be forgotten.",
					    "Start a search, and then try again." },
	};

	return advice[failure];
}
