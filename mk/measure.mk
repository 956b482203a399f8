# Benchmarks, fuzzers and long tests: run on request, never by "make check".
.PHONY: bench bench-arcade bench-core bench-scan conformance screenshot fuzz check-long \
	check-endurance check-model check-visitors check-threads check-sanitized-endurance

conformance_tools = tests/conformance/try_keys tests/conformance/try_tiles
EXTRA_PROGRAMS = $(benchmarks) tests/bench/bench_daemon $(conformance_tools) $(fuzzers)
CLEANFILES += $(EXTRA_PROGRAMS)
EXTRA_DIST += tests/fuzz/seeds tests/conformance/kept_aside.txt \
	tests/conformance/score_cases.json

benchmarks = \
	tests/bench/bench_core \
	tests/bench/bench_probe \
	tests/bench/bench_render \
	tests/bench/bench_sound

fuzzers = \
	tests/fuzz/fuzz_asm \
	tests/fuzz/fuzz_config \
	tests/fuzz/fuzz_core \
	tests/fuzz/fuzz_detect \
	tests/fuzz/fuzz_metadata \
	tests/fuzz/fuzz_pad_mappings \
	tests/fuzz/fuzz_records \
	tests/fuzz/fuzz_rom \
	tests/fuzz/fuzz_snapshot \
	tests/fuzz/fuzz_zip

bench: chip8-arcade $(benchmarks)
	@for program in $(benchmarks); do ./$$program || exit; done
	@$(MAKE) $(AM_MAKEFLAGS) --no-print-directory bench-scan bench-arcade

bench-scan: chip8-arcade
	@python3 -B $(srcdir)/tests/bench/scan.py ./chip8-arcade

bench-arcade: tests/bench/bench_daemon
	@python3 -B $(srcdir)/tests/bench/arcade.py $< $(OTHER)

# Needs valgrind, and a folder that holds chip8Archive.
bench-core: chip8-arcade
	@test -n '$(ROMS)' || { echo 'Usage: make bench-core ROMS=DIR' >&2; exit 2; }
	@python3 -B $(srcdir)/tests/bench/core_table.py ./chip8-arcade '$(ROMS)'

# Runs every measurement even if one falls short.
conformance: chip8-arcade $(conformance_tools)
	@test -d "$(ROMS)" || { echo "Usage: make conformance ROMS=DIR, where DIR holds" \
		"the collections that docs/testing.md lists" >&2; exit 2; }
	@status=0; for script in identification guide scores controls octo faults flicker lag; do \
		echo "== $$script"; \
		python3 -B $(srcdir)/tests/conformance/$$script.py ./chip8-arcade "$(ROMS)" || status=1; \
	done; exit $$status

screenshot: chip8-arcade
	STATE_DIRECTORY=screenshot ./chip8-arcade replay $(srcdir)/docs/menu.replay --size 1280x720 \
		--menu wall --config $(srcdir)/etc/chip8-arcade.conf
	mv menu.png $(srcdir)/docs/ && rm -r screenshot

# Needs a build configured with CC=clang --enable-fuzzers.
FUZZ_FLAGS = -max_total_time=600
tests/fuzz/%: AM_LDFLAGS += -fsanitize=fuzzer
fuzz: $(fuzzers:tests/fuzz/fuzz_%=fuzz-%)
fuzz-%: tests/fuzz/fuzz_%
	@$(MKDIR_P) corpus/$*
	@$< -seed=1 -timeout=30 -print_final_stats=1 $(FUZZ_FLAGS) corpus/$* \
		$(wildcard $(srcdir)/tests/fuzz/seeds/$*) >corpus/$*.log 2>&1 || \
		{ tail -n 60 corpus/$*.log; exit 1; }
	@echo "fuzz $*: $$(grep '^Done' corpus/$*.log)"

check-endurance: chip8-arcade
	CHIP8_ARCADE='$(abs_builddir)/chip8-arcade' KILLS=1000 SOAK_MINUTES=480 \
		python3 -B $(srcdir)/tests/cli/test_endurance.py

# 2,000 seeds, in parts so that -j applies.
check-model: $(addprefix check-model-from-,1 501 1001 1501)
check-model-from-%: tests/unit/arcade/test_nothing_is_lost
	MODEL_SEED=$* MODEL_RUNS=$${MODEL_RUNS:-500} $< 2>model-$*.log || \
		{ tail -n 20 model-$*.log; exit 1; }

# Half an hour of random presses on a locked cabinet's list, and as much on its wall.
check-visitors: chip8-arcade
	CHIP8_ARCADE='$(abs_builddir)/chip8-arcade' VISIT_MINUTES=30 \
		python3 -B $(srcdir)/tests/cli/test_visitors.py RandomVisitors

# The tests that start threads, under ThreadSanitizer, in a build below this one.
threaded_tests = tests/unit/arcade/test_late_results tests/unit/arcade/test_nothing_is_lost \
	tests/unit/base/test_worker tests/unit/store/test_store tests/unit/store/test_store_faults
check-threads:
	$(MKDIR_P) threads
	cd threads && '$(abs_srcdir)/configure' -q CFLAGS='-O1 -g1 -fsanitize=thread'
	$(MAKE) -C threads $(threaded_tests)
	cd threads && for test in $(threaded_tests); do \
		MODEL_RUNS=2 TSAN_OPTIONS=halt_on_error=1 $$test >log 2>&1 || { cat log; exit 1; }; done

check-sanitized-endurance:
	$(MKDIR_P) sanitizers
	cd sanitizers && '$(abs_srcdir)/configure' -q CC=clang --enable-sanitizers
	$(MAKE) -C sanitizers check-endurance

# It takes hours. The fuzzers come last, since under -j they would take every job slot.
check-long: check-model check-visitors check-upgrade check-vm-long check-two-pages \
	check-power-cuts check-cross check-sanitized-endurance
	$(srcdir)/.ci/tidy --all
	$(MKDIR_P) fuzzers
	cd fuzzers && '$(abs_srcdir)/configure' -q CC=clang --enable-fuzzers
	$(MAKE) -C fuzzers fuzz
distclean-local:
	rm -rf corpus sanitizers fuzzers threads model-*.log
