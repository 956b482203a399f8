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
