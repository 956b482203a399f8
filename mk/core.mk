libarcade_a_SOURCES += \
	src/core/platform.c src/core/platform.h
