# Benchmarks, fuzzers and long tests: run on request, never by "make check".
.PHONY: bench bench-arcade fuzz check-long check-endurance

bench: chip8-arcade $(benchmarks)
	@for program in $(benchmarks); do ./$$program || exit; done
	@$(MAKE) $(AM_MAKEFLAGS) --no-print-directory bench-arcade

EXTRA_PROGRAMS += tests/bench/daemon
tests_bench_daemon_SOURCES = tests/bench/daemon.c src/app/cabinet.c src/app/daemon.c \
	src/app/display.c src/app/paths.c
tests_bench_daemon_LDFLAGS = $(AM_LDFLAGS) \
	-Wl,--wrap=renderer_draw,--wrap=arcade_take_catalog,--wrap=evdev_new
EXTRA_DIST += tests/bench/arcade.py
bench-arcade: tests/bench/daemon
	@python3 -B $(srcdir)/tests/bench/arcade.py $<

# Needs a build configured with CC=clang --enable-fuzzers.
FUZZ_FLAGS = -max_total_time=600
tests/fuzz/%: AM_LDFLAGS += -fsanitize=fuzzer
fuzz: $(fuzzers:tests/fuzz/%=fuzz-%)
fuzz-%: tests/fuzz/%
	@$(MKDIR_P) corpus/$*
	@$< -seed=1 -timeout=30 -print_final_stats=1 $(FUZZ_FLAGS) corpus/$* \
		$(wildcard $(srcdir)/tests/fuzz/seeds/$*) >corpus/$*.log 2>&1 || \
		{ tail -n 60 corpus/$*.log; exit 1; }
	@echo "fuzz $*: $$(grep '^Done' corpus/$*.log)"

check-endurance: chip8-arcade
	CHIP8_ARCADE='$(abs_builddir)/chip8-arcade' KILLS=1000 SOAK_MINUTES=480 \
		python3 -B $(srcdir)/tests/cli/endurance.py

# Several hours. It makes two more builds below this one.
check-long: check-power-cuts check-cross
	$(MKDIR_P) sanitizers fuzzers
	cd sanitizers && '$(abs_srcdir)/configure' CC=clang --enable-sanitizers
	$(MAKE) -C sanitizers check-endurance
	cd fuzzers && '$(abs_srcdir)/configure' CC=clang --enable-fuzzers
	$(MAKE) -C fuzzers fuzz
distclean-local:
	rm -rf corpus sanitizers fuzzers
