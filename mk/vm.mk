# Tests of the package on a real kernel in QEMU, and on other processors. See docs/testing.md.

own_architecture := $(shell dpkg --print-architecture 2>/dev/null)
vm_test = RESULTS=vm/$(1) PACKAGE=$$(echo $(call package_for,$(2))) \
	python3 -B $(srcdir)/tests/vm/$(1).py $(VM_FLAGS)

.PHONY: check-vm check-vm-long check-two-pages check-upgrade check-power-cuts check-pi check-image \
	check-cross check-deb
# By the name that the other targets use, so that one run of make builds it once.
check-deb: deb-$(own_architecture)
	lintian --fail-on warning $(call package_for,$(own_architecture))
check-vm: deb-amd64
	$(call vm_test,pc,amd64)
check-vm-long: deb-amd64
	$(call vm_test,long,amd64)
	$(call vm_test,bluetooth,amd64)
check-two-pages: deb-amd64
	$(call vm_test,two_pages,amd64)
check-power-cuts: deb-amd64
	CUTS=$${CUTS:-20} $(call vm_test,power_cuts,amd64)
check-pi: deb-arm64
	$(call vm_test,pi,arm64)

# In halves, so that -j applies. It builds the image again with games from a server on loopback.
.PHONY: card-image
card-image:
	$(srcdir)/quickstart image --output '$(abs_builddir)'
check-image: check-image-boards check-image-saves
check-image-%: card-image
	HALF=$* RESULTS=vm/image-$* IMAGE=chip8-arcade-$(VERSION)-pi.img.xz \
		python3 -B $(srcdir)/tests/vm/image.py $(VM_FLAGS)

# It builds the first release too, so it needs the git history.
first_release = 1183ac6
debs/first-release.deb:
	rm -rf debs/first && $(MKDIR_P) debs/first
	git -C $(srcdir) archive $(first_release) | tar -xC debs/first
	cd debs/first && autoreconf -i && ./configure -q && env -u MAKEFLAGS make deb-amd64
	cp debs/first/chip8-arcade_*_amd64.deb $@
check-upgrade: deb-amd64 debs/first-release.deb
	OLD_PACKAGE=debs/first-release.deb $(call vm_test,upgrade,amd64)

EXTRA_DIST += tests/vm/block.8o tests/vm/build-root tests/vm/build-untuned-root

# The tests run in the trees that the packages were built in, so they test those very objects.
emulator_arm64 = qemu-aarch64
emulator_armhf = qemu-arm
cross_build = $(emulator_$(1)) debs/$(1)/source/chip8-arcade
check-cross-%: deb-%
	lintian --fail-on warning $(call package_for,$*)
	$(MAKE) -C debs/$*/source check EMULATOR=$(emulator_$*)
check-cross: chip8-arcade check-cross-arm64 check-cross-armhf
	BUILDS='./chip8-arcade:$(call cross_build,arm64):$(call cross_build,armhf)' \
		python3 -B $(srcdir)/tests/cli/portable_saves.py
