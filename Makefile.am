AM_CPPFLAGS = -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -I$(srcdir)/src $(DEPS_CFLAGS) \
	-DSYSCONFDIR='"$(sysconfdir)"' -DLOCALSTATEDIR='"$(localstatedir)"' \
	-DPKGDATADIR='"$(pkgdatadir)"' -DSOURCE_DIR='"$(srcdir)"'
AM_CFLAGS = -std=gnu11 -pthread -Wall -Wextra $(strict_warnings) $(WERROR) $(SANITIZE)
AM_LDFLAGS = -Wl,--as-needed
strict_warnings = -Wshadow -Wconversion -Wno-sign-conversion -Wstrict-prototypes \
	-Wmissing-prototypes -Wold-style-definition -Wformat=2 -Wwrite-strings -Wvla -Wundef \
	-Wpointer-arith
ARFLAGS = cr

# Everything but the commands is one archive, which the tests link too.
noinst_LIBRARIES = libarcade.a
libarcade_a_SOURCES =
bin_PROGRAMS = chip8-arcade
chip8_arcade_SOURCES =
LDADD = libarcade.a $(DEPS_LIBS) $(CMOCKA_LIBS) -lm
chip8_arcade_LDADD = libarcade.a $(DEPS_LIBS) -lm

# A program with no _SOURCES is built from the .c file of its name.
unit_tests =
script_tests =
fuzzers =
benchmarks =
check_PROGRAMS = $(unit_tests)
EXTRA_PROGRAMS = $(fuzzers) $(benchmarks)
CLEANFILES = $(EXTRA_PROGRAMS)
EXTRA_DIST = LICENSE quickstart $(script_tests) tests/unit/check.h tests/cli/support.py

# EMULATOR runs a cross-built test: make check EMULATOR=qemu-aarch64
TESTS = $(unit_tests) $(script_tests)
TEST_EXTENSIONS = .py
LOG_COMPILER = $(EMULATOR)
PY_LOG_COMPILER = python3 -B
AM_TESTS_ENVIRONMENT = export CHIP8_ARCADE='$(abs_builddir)/chip8-arcade' EMULATOR='$(EMULATOR)';

include mk/base.mk
include mk/core.mk
include mk/vip.mk
include mk/asm.mk
include mk/input.mk
include mk/video.mk
include mk/audio.mk
include mk/identify.mk
include mk/probe.mk
include mk/config.mk
include mk/arcade.mk
include mk/roms.mk
include mk/roms-xo.mk
include mk/install.mk
include mk/vm.mk
include mk/measure.mk
