# The built-in games. The built ROMs are committed, so that a cross build need not run the assembler.

romsdir = $(pkgdatadir)/roms
dist_roms_DATA = roms/programs.json roms/guide.json roms/best_scores.json $(built_in_games)
EXTRA_DIST += $(built_in_games:.ch8=.8o)

built_in_games = \
	roms/brine-patrol.ch8 \
	roms/cabinet-test.ch8 \
	roms/cutoff.ch8 \
	roms/dockhand.ch8 \
	roms/ember-hop.ch8 \
	roms/jamfall.ch8 \
	roms/plonk.ch8 \
	roms/sundown.ch8 \
	roms/wallop.ch8

# What the program finds beside it in the build folder. With the sources, each start would assemble them.
built_in_copies = $(dist_roms_DATA:roms/%=built-in/%)
built-in/%: roms/%
	@$(MKDIR_P) built-in && cp $< $@
EXTRA_chip8_arcade_DEPENDENCIES = $(built_in_copies)
CLEANFILES += $(built_in_copies)
