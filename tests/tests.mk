# Testing, linting and measuring.

.PHONY: deps deps-full test test-full lint bench

UNIT_TESTS := $(patsubst tests/%.c,$(O)/unit/%,$(wildcard tests/*/*_test.c))
TESTS      := $(UNIT_TESTS) $(filter-out tests/full/%,$(wildcard tests/*/*.bats))
EMULATOR   ?= $(if $(CROSS_COMPILE),qemu-$(patsubst i%86,i386,$(patsubst armv%,arm,$(PROCESSOR))))

deps deps-full:
	@tests/support/install-deps $(if $(filter deps-full,$@),--full)

# What the tests need to know about this build.
$(O)/build.env: FORCE
	@$(call remember,"SANITIZED=$(SANITIZED) STATIC=$(STATIC) EMULATOR='$(EMULATOR)'")

$(UNIT_TESTS): $(O)/unit/%: $(O)/obj/tests/%.o $(filter $(O)/obj/libcommon/%,$(OBJECTS)) \
               $(O)/link.flags
	$(call say,LINK)
	$(Q)mkdir -p $(@D) && $(LINK) -o $@ $(filter %.o,$^) $(LIBRARIES)

# The kernel may not know how to start a foreign program, so a script stands in for it.
$(O)/emulated: $(O)/bin FORCE
	$(Q)rm -rf $@ && mkdir $@ && cp -RP $< $@
	$(Q)printf '#!/bin/sh\nexec %s -0 "$$0" "%s" "$$@"\n' \
	    "$$(command -v $(firstword $(EMULATOR))) $(wordlist 2,99,$(EMULATOR))" \
	    '$(abspath $(O))/awkbox' >$@/awkbox && chmod +x $@/awkbox

$(O)/unit/libcommon/io_test: $(O)/obj/applets/head_tail/portion.o
$(O)/unit/awk/syntax_test: $(filter $(O)/obj/awk/syntax/%,$(OBJECTS))
$(O)/unit/awk/values_test: $(filter $(O)/obj/awk/values/%,$(OBJECTS))

# The program as it is, but for the calls that tests/faults/inject.c takes over.
FAULTY  := $(O)/unit/faulty-awkbox
WRAPPED  = open64 openat64 fallocate64 ftruncate64 mmap64 \
           ${shell sed -n 's/^WRAP.[^,]*, \([a-z0-9_]*\),.*/\1/p' tests/faults/inject.c}

$(FAULTY): $(O)/obj/tests/faults/inject.o $(OBJECTS) $(O)/link.flags
	$(call say,LINK)
	$(Q)mkdir -p $(@D) && $(LINK) $(WRAPPED:%=-Wl,--wrap=%) -o $@ $(filter %.o,$^) $(LIBRARIES)

TEST_PROGRAMS := $(filter $(UNIT_TESTS),$(TESTS)) \
                 $(if $(EMULATOR),$(O)/emulated,$(if $(filter %/faults.bats,$(TESTS)),$(FAULTY)))

test-full: TESTS += $(wildcard tests/full/*.bats)
test test-full: all $(TEST_PROGRAMS)
	@tests/support/run $(O) $(TESTS)

# With every feature on, whatever this build's configuration is.
lint:
	@mkdir -p $(O)/lint
	@sh configs/rules/make-header configs/toolbox_defconfig $(VERSION) >$(O)/lint/config.h
	@C_FLAGS='$(LANGUAGE) -I$(O)/lint $(WARNINGS)' tests/support/lint $(FILES)

bench: all
	@tests/bench/run $(O)/bin $(BENCH)
