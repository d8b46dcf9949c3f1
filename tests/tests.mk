# Targets that test the program.

.PHONY: test test-full

UNIT_TESTS := $(patsubst tests/%.c,$(O)/%,$(wildcard tests/unit/*_test.c))
LIBCOMMON  := $(filter $(O)/obj/libcommon/%,$(OBJECTS))
TESTS      := $(UNIT_TESTS) $(wildcard tests/*.bats)

# What the tests need to know about this build.
$(O)/build.env: FORCE
	@$(call remember,"SANITIZED=$(SANITIZED) STATIC=$(STATIC) EMULATOR='$(EMULATOR)'")

$(UNIT_TESTS): $(O)/%: $(O)/obj/tests/%.o $(LIBCOMMON) $(O)/link.flags
	$(call say,LINK)
	$(Q)mkdir -p $(@D) && $(LINKER) -o $@ $(filter %.o,$^) -lm $(LDLIBS)

$(O)/unit/syntax_test: $(filter $(O)/obj/awk/syntax/%,$(OBJECTS))

test-full: TESTS += $(wildcard tests/full/*.bats)
test test-full: all $(filter $(UNIT_TESTS),$(TESTS))
	@tests/run $(O) $(TESTS)
