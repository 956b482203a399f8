libarcade_a_SOURCES += \
	src/core/cdp1802.c src/core/cdp1802.h \
	src/core/disassemble.c src/core/disassemble.h \
	src/core/mapped.c src/core/mapped.h \
	src/core/routine.c src/core/routine.h \
	src/core/snapshot.c src/core/snapshot.h \
	src/core/sound.c src/core/sound.h \
	src/core/vip.c src/core/vip.h src/core/vip_state.h

unit_tests += tests/unit/cdp1802 tests/unit/disassemble tests/unit/machine_code \
	tests/unit/snapshot tests/unit/sound tests/unit/vip_timing
fuzzers += tests/fuzz/snapshot
benchmarks += tests/bench/sound
EXTRA_DIST += docs/cosmac-vip.md docs/snapshot-format.md \
	tests/unit/listing.h tests/fuzz/seeds/snapshot
