# `make help` lists the targets and variables.

VERSION := 0.1.0
O       := build

MAKEFLAGS += --no-builtin-rules --no-print-directory
.DELETE_ON_ERROR:
.PHONY: all clean FORCE

all: $(O)/build.env $(O)/bin $(O)/awkbox

include configs/toolchain.mk

# $(call files,FOLDERS,PATTERN) looks at every depth, and sorts so that the link order is fixed.
files = $(sort $(foreach entry,$(wildcard $(1:=/*)),$(call files,$(entry),$2) $(filter $2,$(entry))))
quote = '$(subst ','\'',$1)'

# $(call remember,TEXT) rewrites the target only if it differs, so that only then is anything rebuilt.
remember = mkdir -p $(@D) && text=$1 && { [ -f $@ ] && [ "$$text" = "$$(sed '' $@)" ] || \
           printf '%s\n' "$$text" >$@; }

Q   := $(if $(V),,@)
say  = $(if $(V)$(findstring s,$(firstword -$(MAKEFLAGS))),@:,@printf '  %-5s %s\n') $1 $@

SOURCES := $(call files,applets awk libcommon,%.c)
OBJECTS := $(SOURCES:%.c=$(O)/obj/%.o)

# Configuration

# These are read when a recipe runs, by which time the .config exists.
ENABLED      = $(shell sed -n 's/^CONFIG_\([A-Z0-9_]*\)=y.*/\1/p' $(O)/.config)
CONFIG_TUNED = $(if $(filter TUNED,$(ENABLED)),y)
ROWS         = $(shell sed -n 's/^APPLET(\([a-z]*\),.* \([A-Z0-9_]*\)).*/\1:\2/p' applets/table.h)
APPLETS      = $(sort $(foreach flag,$(ENABLED),$(patsubst %:$(flag),%,$(filter %:$(flag),$(ROWS)))))

$(O)/.config: | $(filter %_defconfig,$(MAKECMDGOALS))
	$(Q)mkdir -p $(O) && { [ -f $@ ] || sed '' configs/toolbox_defconfig >$@; }

%_defconfig: FORCE
	@[ -f configs/$@ ] || { echo "no $@; there are:" $(notdir $(wildcard configs/*_defconfig)) >&2; exit 1; }
	$(Q)mkdir -p $(O) && sed '' configs/$@ >$(O)/.config

$(O)/config.h: $(O)/.config FORCE
	@$(call remember,$$(sh configs/make-header $< $(VERSION)))

# The program

COMPILE = $(CC) $(LANGUAGE) $(WARNINGS) $(CODE) $(call optimise,$<) $(CPPFLAGS) $(CFLAGS)
LINKER  = $(CC) $(CODE) $(CFLAGS) $(LINK) $(LDFLAGS)

$(O)/compile.flags: $(O)/.config FORCE
	@$(call remember,$(call quote,$(COMPILER) $(COMPILE) $(COLD_SOURCES) $(THREADED)))

$(O)/link.flags: FORCE
	@$(call remember,$(call quote,$(LINKER) $(LDLIBS) $(STRIP) $(SOURCES)))

$(O)/obj/%.o: %.c $(O)/config.h $(O)/compile.flags
	$(call say,CC)
	$(Q)mkdir -p $(@D) && $(COMPILE) -MMD -MP -c -o $@ $<

$(O)/awkbox.unstripped: $(OBJECTS) $(O)/link.flags
	$(call say,LINK)
	$(if $(MUSL),,@echo "note: $(CC) does not target musl, so this build uses the $(if $(CROSS_COMPILE),toolchain,host)'s libc")
	$(Q)$(LINKER) -Wl,-Map,$(O)/awkbox.map -o $@ $(OBJECTS) -lm $(LDLIBS)

$(O)/awkbox: $(O)/awkbox.unstripped
	$(Q)cp $< $@.new && $(STRIP) $@.new && mv -f $@.new $@

$(O)/bin: $(O)/config.h applets/table.h
	$(Q)rm -rf $@ && mkdir $@ && for name in $(APPLETS); do ln -s ../awkbox $@/$$name || exit; done

clean:
	rm -rf $(addprefix $(O)/,obj bin unit logs awkbox awkbox.* awkbox-* config.h *.flags build.env)

include tests/tests.mk

-include $(call files,$(O)/obj,%.d)
