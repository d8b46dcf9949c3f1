# Installing and packing.

.PHONY: install install-links uninstall dist rootfs

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
MANDIR ?= $(PREFIX)/share/man

DEST_BIN = $(call quote,$(DESTDIR)$(BINDIR))
DEST_MAN = $(call quote,$(DESTDIR)$(MANDIR)/man1)
PAGES    = $(notdir $(wildcard $(APPLETS:%=docs/man/%.1)))

# An applet's page is awkbox-NAME.1, so that it never overwrites the system's own.
install: all
	$(Q)install -d $(DEST_BIN) $(DEST_MAN)
	$(Q)install -m 755 $(O)/awkbox $(DEST_BIN)/awkbox
	$(Q)install -m 644 docs/man/awkbox.1 $(DEST_MAN)/awkbox.1
	$(Q)for page in $(PAGES); do install -m 644 docs/man/$$page $(DEST_MAN)/awkbox-$$page || exit; done

# $(call link,TARGET,PATH). The program is not asked to do this, since it may be for another machine.
link = if [ ! -e $2 ] && [ ! -L $2 ]; then ln -s $1 $2 || exit; \
       elif [ "$$(readlink $2)" != $1 ]; then echo $2 exists, and was kept >&2; fi

# Other names for awk, which are linked only if ALIASES asks for them.
ALIASES       :=
KNOWN_ALIASES := gawk mawk nawk
BAD_ALIASES    = $(filter-out $(if $(filter awk,$(APPLETS)),$(KNOWN_ALIASES)),$(ALIASES))

install-links: install
	$(if $(BAD_ALIASES),$(error $(BAD_ALIASES): ALIASES takes $(KNOWN_ALIASES), in a build with awk))
	$(Q)for name in $(APPLETS) $(ALIASES); do $(call link,awkbox,$(DEST_BIN)/$$name); done
	$(Q)for page in $(PAGES); do $(call link,awkbox-$$page,$(DEST_MAN)/$$page); done

# $(call unlink,TARGET,PATH) spares whatever is not our link.
unlink = if [ "$$(readlink $2)" = $1 ]; then rm $2 || exit; fi

# For every applet, since the configuration may have changed. Folders stay: others may have made them.
uninstall:
	$(Q)for name in $(foreach row,$(ROWS),$(firstword $(subst :, ,$(row)))) $(KNOWN_ALIASES); do \
	    $(call unlink,awkbox,$(DEST_BIN)/$$name); done
	$(Q)for page in $(filter-out awkbox.1,$(notdir $(wildcard docs/man/*.1))); do \
	    $(call unlink,awkbox-$$page,$(DEST_MAN)/$$page); rm -f $(DEST_MAN)/awkbox-$$page || exit; done
	$(Q)rm -f $(DEST_BIN)/awkbox $(DEST_MAN)/awkbox.1

# The archives hold nothing of who made them, or when. This takes GNU tar.
SOURCE_DATE_EPOCH ?= 946684800
PACK = tar --format=ustar --sort=name --owner=0 --group=0 --numeric-owner --mode=u+w,go-w,a+rX \
       --mtime=@$(SOURCE_DATE_EPOCH)

DIST       := $(O)/awkbox-$(VERSION).tar.gz
DIST_FILES := Makefile Config.in README.md LICENSE applets awk configs docs libcommon tests \
              .ci .clang-format .clang-tidy .flake8 .gitignore .shellcheckrc

dist:
	$(Q)mkdir -p $(O)
	$(Q)$(PACK) --exclude=__pycache__ --transform='s|^|awkbox-$(VERSION)/|S' -cf $(DIST:.gz=) \
	    $(wildcard $(DIST_FILES))
	$(Q)gzip -9nf $(DIST:.gz=) && echo $(DIST)

# Scripts name /usr/bin/awk as often as /bin/awk.
rootfs: $(if $(filter 1,$(STATIC)),all)
	$(if $(filter 1,$(STATIC)),,$(error a root needs a static program: install musl, or set STATIC=1))
	$(Q)rm -rf $(O)/rootfs && mkdir -p $(O)/rootfs/bin $(O)/rootfs/usr
	$(Q)cp $(O)/awkbox $(O)/rootfs/bin && ln -s ../bin $(O)/rootfs/usr/bin
	$(Q)for name in $(APPLETS); do ln -s awkbox $(O)/rootfs/bin/$$name || exit; done
	$(Q)$(PACK) -C $(O)/rootfs -cf $(O)/rootfs.tar bin usr
	$(Q)rm -r $(O)/rootfs && echo $(O)/rootfs.tar
