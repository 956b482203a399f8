libarcade_a_SOURCES += \
	src/library/probe.c src/library/probe.h \
	src/library/probe_buttons.c \
	src/library/probe_compare.c src/library/probe_compare.h \
	src/library/probe_directions.c \
	src/library/probe_evidence.c src/library/probe_evidence.h \
	src/library/probe_pixels.c src/library/probe_pixels.h \
	src/library/probe_trace.c src/library/probe_trace.h \
	src/library/probe_usual.c src/library/probe_usual.h

unit_tests += tests/unit/probe
benchmarks += tests/bench/probe
EXTRA_DIST += tests/unit/probe_games.h tests/conformance/controls.py docs/control-probe.md
