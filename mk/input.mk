libarcade_a_SOURCES += \
	src/input/binding.c src/input/binding.h \
	src/input/defaults.c src/input/defaults.h \
	src/input/device_info.c src/input/device_info.h \
	src/input/input.c src/input/input.h \
	src/input/label.c src/input/label.h \
	src/input/layers.c src/input/layers.h \
	src/input/mapping.c src/input/mapping.h \
	src/input/pad_database.c src/input/pad_database.h \
	src/input/pad_entry.c src/input/pad_entry.h \
	src/input/seats.c src/input/seats.h \
	src/input/setup.c src/input/setup.h \
	src/input/switches.c src/input/switches.h \
	src/device/evdev.c src/device/evdev.h \
	src/device/event_node.c src/device/event_node.h \
	src/device/event_opener.c src/device/event_opener.h \
	src/input/device.h

chip8_arcade_SOURCES += src/app/doctor_pads.c

unit_tests += tests/unit/input_pads tests/unit/input_players tests/unit/input_mappings \
	tests/unit/input_setup tests/unit/evdev tests/unit/doctor_pads
tests_unit_evdev_LDFLAGS = $(AM_LDFLAGS) -Wl,--wrap=open64
tests_unit_doctor_pads_SOURCES = tests/unit/doctor_pads.c src/app/doctor_pads.c
tests_unit_doctor_pads_LDFLAGS = $(AM_LDFLAGS) -Wl,--wrap=event_node_each,--wrap=event_node_open
fuzzers += tests/fuzz/pad_mappings

EXTRA_DIST += tests/unit/devices.h tests/unit/fake_evdev.h tests/fuzz/seeds/pad_mappings \
	docs/controllers.md
