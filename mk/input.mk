libarcade_a_SOURCES += \
	src/input/binding.c src/input/binding.h \
	src/input/input.h \
	src/device/evdev.h
