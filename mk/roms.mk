# The built ROMs are committed, so that a cross build need not run the assembler.
romsdir = $(pkgdatadir)/roms
dist_roms_DATA = \
	roms/programs.json \
	roms/cabinet-test.ch8 \
	roms/cutoff.ch8 \
	roms/dockhand.ch8 \
	roms/plonk.ch8 \
	roms/sundown.ch8 \
	roms/wallop.ch8

EXTRA_DIST += roms/cabinet-test.8o roms/cutoff.8o roms/dockhand.8o roms/plonk.8o roms/sundown.8o \
	roms/wallop.8o

game_harness = tests/games/harness.c tests/games/harness.h

script_tests += tests/games/sources.py
unit_tests += tests/games/cabinet_test tests/games/cutoff tests/games/dockhand tests/games/plonk \
	tests/games/sundown tests/games/wallop
tests_games_cabinet_test_SOURCES = tests/games/cabinet_test.c $(game_harness)
tests_games_cutoff_SOURCES = tests/games/cutoff.c $(game_harness)
tests_games_dockhand_SOURCES = tests/games/dockhand.c $(game_harness)
tests_games_plonk_SOURCES = tests/games/plonk.c $(game_harness)
tests_games_sundown_SOURCES = tests/games/sundown.c $(game_harness)
tests_games_wallop_SOURCES = tests/games/wallop.c $(game_harness)
