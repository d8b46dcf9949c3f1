# Making a .config, and reading it. Only the targets that call kconfig-frontends need it installed.

.PHONY: menuconfig olddefconfig randconfig size update-sizes

DEFCONFIGS := $(patsubst configs/%_defconfig,%,$(call files,configs,%_defconfig))

# For use in recipes only: config.h may not exist before then.
ENABLED = $(shell sed -n 's/^.define ENABLE_\(.*\) 1$$/\1/p' $(O)/config.h)
TUNED   = $(filter TUNED,$(ENABLED))
ROWS    = $(shell sed -n 's/^APPLET(\([a-z]*\),.* \([A-Z0-9_]*\)).*/\1:\2/p' applets/table.h)
APPLETS = $(sort $(foreach on,$(ENABLED),$(patsubst %:$(on),%,$(filter %:$(on),$(ROWS)))))

use_defconfig = mkdir -p $(O) && sed '' configs/$1 >$(O)/.config

$(O)/.config:
	$(Q)$(call use_defconfig,toolbox_defconfig)

%_defconfig: FORCE
	$(if $(wildcard configs/$@),,$(error there is no $@; choose from $(DEFCONFIGS)))
	$(Q)$(call use_defconfig,$@)

$(O)/config.h: $(O)/.config FORCE
	@$(call remember,$$(sh configs/rules/make-header $< $(VERSION)))

kconfig = command -v $1 >/dev/null || { echo "$@ needs $1, from kconfig-frontends" >&2; exit 1; }; \
          KCONFIG_CONFIG=$(O)/.config $1

menuconfig: $(O)/.config
	$(Q)$(call kconfig,kconfig-mconf) Config.in

olddefconfig randconfig: $(O)/.config
	$(Q)$(call kconfig,kconfig-conf) --$@ Config.in

size update-sizes:
	+@MAKE=$(MAKE) configs/rules/sizes $(if $(filter update-sizes,$@),--update) $(O)/sizes $(TABLES)
