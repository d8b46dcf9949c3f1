# The fuzz targets. They need clang and every feature, so they get a build folder of their own.

.PHONY: fuzz

FUZZ_TARGETS := $(patsubst tests/fuzz/%_fuzz.c,%,$(wildcard tests/fuzz/*_fuzz.c))
FUZZ         ?= $(FUZZ_TARGETS)
FUZZ_SECONDS ?= 60
FUZZ_JOBS    ?= 1
FUZZERS      := $(FUZZ_TARGETS:%=$(O)/fuzzers/%)
FUZZ_UNKNOWN := $(filter-out $(FUZZ_TARGETS),$(FUZZ))

fuzz:
	$(if $(FUZZ_UNKNOWN),$(error there is no fuzz target $(FUZZ_UNKNOWN); choose from $(FUZZ_TARGETS)))
	@$(MAKE) O=$(O)/fuzz CC=clang CROSS_COMPILE= STATIC=0 LDFLAGS=-fsanitize=fuzzer \
	    CFLAGS='-fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all' \
	    $(FUZZ:%=$(O)/fuzz/fuzzers/%)
	@echo $(FUZZ) | xargs -n 1 -P $(FUZZ_JOBS) tests/fuzz/run $(O)/fuzz $(FUZZ_SECONDS)

# Stores are what harness.c counts as steps. The harness's own branches would only mislead.
$(if $(filter $(FUZZERS),$(MAKECMDGOALS)),$(O)/obj/awk/vm/%.o): \
    private CPPFLAGS += -fsanitize-coverage=trace-stores
$(O)/obj/tests/fuzz/%.o: private COMPILE += -fno-sanitize=fuzzer-no-link

FUZZ_HARNESS := tests/fuzz/harness.c tests/fuzz/heap.c
FUZZ_WRAPPED  = ${shell sed -n 's/^WRAP.[^,]*, \([a-z_]*\),.*/\1/p' \
                        $(FUZZ_HARNESS) tests/fuzz/$*_fuzz.c}

$(FUZZERS): $(O)/fuzzers/%: $(O)/obj/tests/fuzz/%_fuzz.o $(FUZZ_HARNESS:%.c=$(O)/obj/%.o) \
                            $(filter-out $(O)/obj/applets/%,$(OBJECTS)) \
                            $(filter $(O)/obj/applets/sed/%,$(OBJECTS)) $(O)/link.flags
	$(call say,LINK)
	$(Q)mkdir -p $(@D) && $(LINK) $(FUZZ_WRAPPED:%=-Wl,--wrap=%) -o $@ $(filter %.o,$^) $(LIBRARIES)

$(O)/fuzzers/awk: $(O)/obj/tests/fuzz/awk_mutator.o
