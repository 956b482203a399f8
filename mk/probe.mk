libarcade_a_SOURCES += \
	src/library/probe.c src/library/probe.h \
	src/library/probe_buttons.c \
	src/library/probe_compare.c src/library/probe_compare.h \
	src/library/probe_directions.c \
	src/library/probe_evidence.c src/library/probe_evidence.h \
	src/library/probe_trace.c src/library/probe_trace.h \
	src/library/probe_world.c src/library/probe_world.h
