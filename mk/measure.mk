# Benchmarks and fuzzers: run on request, never by "make check".
.PHONY: bench fuzz

bench: chip8-arcade $(benchmarks)
	@for program in $(benchmarks); do ./$$program || exit; done

# Needs a build configured with CC=clang --enable-sanitizers.
FUZZ_FLAGS = -max_total_time=600
tests/fuzz/%: AM_LDFLAGS += -fsanitize=fuzzer
fuzz: $(fuzzers:tests/fuzz/%=fuzz-%)
fuzz-%: tests/fuzz/%
	@$(MKDIR_P) corpus/$*
	@$< -seed=1 -timeout=30 -print_final_stats=1 $(FUZZ_FLAGS) corpus/$* \
		$(wildcard $(srcdir)/tests/fuzz/seeds/$*) >corpus/$*.log 2>&1 || \
		{ tail -n 60 corpus/$*.log; exit 1; }
	@echo "fuzz $*: $$(grep '^Done' corpus/$*.log)"
