# `make help` lists the targets and variables.

VERSION := 0.1.0
O       := build

SILENT    := $(V)$(findstring s,$(filter-out --%,$(firstword -$(MAKEFLAGS))))
MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.PHONY: all clean help FORCE

# Some goals change what later ones would find, as in `make deps test`. Then each gets its own make.
ifneq ($(and $(word 2,$(MAKECMDGOALS)),$(filter clean deps% %config,$(MAKECMDGOALS))),)

.PHONY: $(MAKECMDGOALS) one-by-one
$(sort $(MAKECMDGOALS)): one-by-one
	@:
one-by-one:
	@for goal in $(MAKECMDGOALS); do $(MAKE) $$goal || exit; done

else

all: $(O)/build.env $(O)/bin $(O)/awkbox

define HELP
Building     all             $(O)/awkbox, and a link for each applet in $(O)/bin
             clean           remove what was built, and keep the configuration
Configuring  NAME_defconfig  $(DEFCONFIGS)
             menuconfig      choose features from a menu
             olddefconfig    complete an old or hand-edited $(O)/.config
             randconfig      choose at random; KCONFIG_SEED repeats a choice
             size            print the sizes; TABLES=defconfig|flag|processor chooses
             update-sizes    write those figures into Config.in and the docs
Checking     deps            install what test, lint, fuzz and bench need (apt or apk)
             deps-full       the same, with cross compilers, emulators and container tools
             test            the quick suites; TESTS=FILE... chooses among them
             test-full       those and the slow ones
             coverage        the quick suites, and what share of the code they ran
             lint            formatting, linters and strict compilers; FILES=FILE... chooses
             fuzz            each target in FUZZ for FUZZ_SECONDS, FUZZ_JOBS at a time
                             ($(FUZZ_TARGETS))
             bench           speed and memory, beside other programs; BENCH=JOB... chooses
Shipping     install         the program and its manual, under DESTDIR and PREFIX
             install-links   those and the applets' links; replaces no other file
             uninstall       remove what those two made
             dist            $(DIST)
             rootfs          $(O)/rootfs.tar, a minimal root for `docker import`
Variables    O=DIR           build there
             V=1             show the commands
             STATIC=0|1      the default is 1 with musl or CROSS_COMPILE
             ALIASES=NAMES   more links for install-links: gawk mawk nawk
             LAUNCHER=NAME   run the compiler through it, as for ccache
             CC CROSS_COMPILE CPPFLAGS CFLAGS LDFLAGS LDLIBS STRIP EMULATOR
endef

help:
	@:$(info $(HELP))

# $(call files,FOLDERS,PATTERN) looks at every depth, and sorts so that the link order is fixed.
files = $(sort $(foreach path,$(wildcard $(1:=/*)),$(call files,$(path),$2) $(filter $2,$(path))))
quote = '$(subst ','\'',$1)'

# $(call remember,WORD) writes the target only if it would change, so that only then is more rebuilt.
remember = mkdir -p $(@D) && text=$1 && \
           { [ -f $@ ] && [ "$$text" = "$$(sed '' $@)" ] || printf '%s\n' "$$text" >$@; }

Q   := $(if $(V),,@)
say  = @$(if $(SILENT),:,printf '  %-5s %s\n') $1 $@

SOURCES := $(call files,applets awk libcommon,%.c)
OBJECTS := $(SOURCES:%.c=$(O)/obj/%.o)

include configs/rules/config.mk configs/rules/toolchain.mk configs/rules/ship.mk
include tests/tests.mk tests/coverage/coverage.mk tests/fuzz/fuzz.mk

$(O)/compile.flags: $(O)/config.h FORCE
	@$(call remember,$(call quote,$(COMPILER) $(COMPILE) $(SMALL) $(FAST)))

$(O)/link.flags: $(O)/config.h FORCE
	@$(call remember,$(call quote,$(LINK) $(STAND_INS) $(LIBRARIES) $(STRIP) $(SOURCES)))

$(O)/obj/%.o: %.c $(O)/config.h $(O)/compile.flags configs/rules/toolchain.mk
	$(call say,CC)
	$(Q)mkdir -p $(@D) && $(LAUNCHER) $(COMPILE) -MMD -MP -c -o $@ $<

$(O)/awkbox.unstripped: $(OBJECTS) $(O)/link.flags
	$(call say,LINK)
	@$(if $(MUSL),:,echo) "note: $(CC) does not target musl, so this build uses $(OTHER_LIBC)"
	$(Q)$(LINK) $(STAND_INS) -Wl,-Map,$(O)/awkbox.map -o $@ $(OBJECTS) $(LIBRARIES)

$(O)/awkbox: $(O)/awkbox.unstripped
	$(Q)cp $< $@.new && $(STRIP) $@.new && mv -f $@.new $@

$(O)/bin: $(O)/config.h applets/table.h
	$(Q)rm -rf $@ && mkdir $@ && for name in $(APPLETS); do ln -s ../awkbox $@/$$name || exit; done

clean:
	$(Q)cd $(O) 2>/dev/null || exit 0; rm -rf obj bin unit emulated sizes lint fuzz coverage rootfs.tar \
	    awkbox awkbox.* awkbox-*.tar.gz config.h compile.flags link.flags build.env

-include $(call files,$(O)/obj,%.d)

endif
