libarcade_a_SOURCES += \
	src/library/probe.c src/library/probe.h \
	src/library/probe_buttons.c \
	src/library/probe_compare.c src/library/probe_compare.h \
	src/library/probe_directions.c \
	src/library/probe_evidence.c src/library/probe_evidence.h \
	src/library/probe_trace.c src/library/probe_trace.h \
	src/library/probe_pixels.c src/library/probe_pixels.h

unit_tests += tests/unit/probe
EXTRA_DIST += tests/unit/probe_games.h
