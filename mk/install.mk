# Installing, and the Debian package.

systemdunitdir = $(prefix)/lib/systemd/system
sysusersdir = $(prefix)/lib/sysusers.d
tmpfilesdir = $(prefix)/lib/tmpfiles.d
udevrulesdir = $(prefix)/lib/udev/rules.d
# polkit reads no rules from /usr/local.
polkitrulesdir = $(if $(filter /usr,$(prefix)),$(datadir),$(sysconfdir))/polkit-1/rules.d
completiondir = $(datadir)/bash-completion/completions

units = systemd/chip8-arcade.service systemd/chip8-arcade-stick@.service
systemdunit_DATA = $(units)
dist_sysusers_DATA = systemd/sysusers.d/chip8-arcade.conf
dist_tmpfiles_DATA = systemd/tmpfiles.d/chip8-arcade.conf
dist_udevrules_DATA = systemd/udev/90-chip8-arcade.rules
dist_polkitrules_DATA = systemd/polkit/60-chip8-arcade.rules
dist_pkglibexec_SCRIPTS = systemd/stick
dist_completion_DATA = etc/bash-completion/chip8-arcade

manuals = docs/chip8-arcade.1 docs/chip8-arcade.conf.5
if HAVE_SCDOC
man1_MANS = docs/chip8-arcade.1
man5_MANS = docs/chip8-arcade.conf.5
endif

$(units): %: %.in Makefile
	$(AM_V_GEN)$(MKDIR_P) $(@D) && sed -e 's|@bindir[@]|$(bindir)|g' \
		-e 's|@pkglibexecdir[@]|$(pkglibexecdir)|g' $< >$@.new && mv $@.new $@

# The man pages' lists come from the tables. In a cross build, the program itself could not run.
manual_lists_sources = $(addprefix $(srcdir)/,scripts/manual_lists.c src/input/control.c \
	src/settings/setting.c src/settings/palette.c) \
	$(wildcard $(srcdir)/src/core/*.c $(srcdir)/src/core/*/*.c)
docs/manual_lists: $(manual_lists_sources) \
	$(wildcard $(srcdir)/src/core/*.h $(srcdir)/src/core/*/*.h \
	$(srcdir)/src/settings/*.h)
	$(AM_V_GEN)$(MKDIR_P) $(@D) && \
		$(CC_FOR_BUILD) -w -D_GNU_SOURCE -I$(srcdir)/src -o $@ $(manual_lists_sources) -lm

%.filled: %.scd docs/manual_lists
	$(AM_V_GEN)docs/manual_lists <$< >$@.new && mv $@.new $@

$(manuals): %: %.filled
	$(AM_V_GEN)$(SCDOC) <$< >$@.new && mv $@.new $@

noinst_DATA = $(manuals:=.filled)
CLEANFILES += $(units) $(manuals) $(manuals:=.filled) docs/manual_lists \
	chip8-arcade-fetch chip8-arcade_*.deb
EXTRA_DIST += $(units:=.in) scripts/chip8-arcade-fetch scripts/manual_lists.c etc/chip8-arcade.conf \
	$(wildcard $(addprefix $(srcdir)/docs/*.,md scd png replay)) \
	debian/changelog debian/control debian/copyright debian/docs debian/postinst debian/postrm \
	debian/prerm debian/links debian/rules debian/source/format

# The installed script has to know where the service keeps its state.
bin_SCRIPTS = chip8-arcade-fetch
chip8-arcade-fetch: scripts/chip8-arcade-fetch Makefile
	$(AM_V_GEN)sed -e 's|^VERSION = .*|VERSION = "$(VERSION)"|' \
		-e 's|^SERVICE_STATE = .*|SERVICE_STATE = "$(localstatedir)/lib/chip8-arcade"|' \
		$(srcdir)/scripts/chip8-arcade-fetch >$@.new && chmod +x $@.new && mv $@.new $@

# A config that is there may have been edited, so it is neither replaced nor removed.
installed_config = $(DESTDIR)$(sysconfdir)/chip8-arcade.conf
install-data-local:
	$(MKDIR_P) '$(DESTDIR)$(sysconfdir)'
	test -e '$(installed_config)' || test -L '$(installed_config)' || \
		$(INSTALL_DATA) $(srcdir)/etc/chip8-arcade.conf '$(installed_config)'
uninstall-local:
	! cmp -s $(srcdir)/etc/chip8-arcade.conf '$(installed_config)' || rm '$(installed_config)'

# `make deb` leaves chip8-arcade_VERSION+RELEASE_ARCH.deb here; deb-arm64 and deb-armhf cross-build.
# Each is built from a fresh copy of what `make dist` ships. Testing is left to `make check`.
package_for = chip8-arcade_$(VERSION)+*_$(1).deb
.PHONY: deb
deb:
	$(MAKE) $(AM_MAKEFLAGS) "deb-$$(dpkg --print-architecture)"
deb-%:
	rm -rf debs/$* chip8-arcade_*_$*.deb && $(MKDIR_P) debs/$*
	$(MAKE) $(AM_MAKEFLAGS) distdir distdir=debs/$*/source
	cd debs/$*/source && env -u MAKEFLAGS -u MAKELEVEL \
		DEB_BUILD_OPTIONS="nocheck noautodbgsym $$DEB_BUILD_OPTIONS" \
		dpkg-buildpackage --build=binary --no-sign --host-arch=$* --build-profiles=nocheck
	cp debs/$*/$(call package_for,$*) .
clean-local:
	rm -rf debs
