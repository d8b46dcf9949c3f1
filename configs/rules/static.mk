# Linking statically: as a PIE if the user's flags ask for one, and otherwise at a fixed address.

comma := ,

# $(call link_trial,FLAGS) links an empty program, and gives what the linker printed and then "linked".
link_trial = $(shell echo 'int main(void) { return 0; }' | \
               $(CC) -x c -o /dev/null - -x none $1 2>/dev/null && echo linked)

WANTS_PIE := $(if $(filter -no-pie,$(USER_FLAGS)),,$(filter -fPIE -fpie -pie -static-pie,$(USER_FLAGS)))

ifeq ($(WANTS_PIE),)
  CODE    += -fno-pie
  # To Alpine's gcc, -static alone means a static PIE. clang needs no telling, and warns if told.
  LINKAGE := -static $(if $(GCC),-no-pie)
else
  # With one of these beside -static-pie, gcc links start-up code that relocates nothing.
  override CFLAGS  := $(filter-out -static -pie,$(CFLAGS))
  override LDFLAGS := $(filter-out -static -pie,$(LDFLAGS))
  CODE += -fPIE

  # A static PIE relocates itself, in rcrt1.o. musl-gcc has that file, but never chooses it.
  BY_HAND := -static-pie -nostartfiles -l:rcrt1.o -Wl,-static,-pie,--no-dynamic-linker,-z,text
  relocates = $(if $(filter 2,$(words $(sort $(filter rcrt1.o linked,$(notdir \
                $(call link_trial,-fPIE $(CFLAGS) $1 $(LDFLAGS) -Wl$(comma)--trace)))))),$1)
  LINKAGE := $(or $(call relocates,-static-pie),$(if $(MUSL),$(call relocates,$(BY_HAND))))
  ifeq ($(LINKAGE),)
    $(error $(CC) cannot link a static PIE: leave out $(WANTS_PIE), or set STATIC=0)
  endif
endif

# A static musl program leaves its RELRO segment writable, so main() has to see to it.
WANTS_RELRO := $(filter relro -zrelro,$(subst $(comma), ,$(USER_FLAGS)))
CODE        += $(if $(and $(MUSL),$(WANTS_RELRO)),-DAWKBOX_OWN_RELRO)
