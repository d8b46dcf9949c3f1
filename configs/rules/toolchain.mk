# The compiler and its flags. The user's CPPFLAGS, CFLAGS and LDFLAGS come last, and win.

USER_FLAGS := $(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS)
SANITIZED  := $(if $(findstring -fsanitize=,$(USER_FLAGS)),1)

# The sanitizers' run-time libraries exist for the host's libc only. Under -R, CC is undefined.
ifneq ($(filter default undefined,$(origin CC)),)
  ifneq ($(CROSS_COMPILE),)
    CC := $(CROSS_COMPILE)gcc
  else
    CC := $(if $(SANITIZED),cc,$(if $(shell command -v musl-gcc),musl-gcc,cc))
  endif
endif

COMPILER   := $(shell $(CC) $(CFLAGS) -dumpmachine 2>/dev/null && $(CC) --version | sed q)
TARGET     := $(firstword $(COMPILER))
PROCESSOR  := $(firstword $(subst -, ,$(TARGET)))
MUSL       := $(findstring musl,$(CC) $(TARGET))
GCC        := $(if $(findstring clang,$(COMPILER)),,1)
OTHER_LIBC := the $(if $(CROSS_COMPILE),toolchain,host)'s libc
DEBUGGING  := $(SANITIZED)$(filter-out -g0,$(filter -g%,$(CFLAGS)))
STATIC     ?= $(if $(SANITIZED),0,$(if $(MUSL)$(CROSS_COMPILE)$(filter -static-pie,$(USER_FLAGS)),1,0))
STRIP      ?= $(if $(DEBUGGING),:,$(shell $(CC) -print-prog-name=strip) -s -R .comment)

LANGUAGE := -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64 -I.
WARNINGS := -Wall -Wextra -Wshadow -Wconversion -Wmissing-prototypes -Wstrict-prototypes -Wundef

# Fused multiply-adds would make arithmetic differ between machines.
CODE   := -ffunction-sections -fdata-sections -fno-math-errno -ffp-contract=off
LAYOUT := -Wl,--gc-sections

ifneq ($(filter i%86,$(PROCESSOR))$(and $(filter x86_64,$(PROCESSOR)),$(filter -m32,$(USER_FLAGS))),)
  include configs/rules/x86-32.mk
endif

ifeq ($(STATIC),1)
  include configs/rules/static.mk
endif

ifneq ($(DEBUGGING),)
  CODE += -g $(if $(SANITIZED),-fno-omit-frame-pointer)
else
  CODE += -fno-asynchronous-unwind-tables -fno-unwind-tables
endif

SMALL := -Os
FAST  := -O2
ifneq ($(and $(MUSL),$(filter 1,$(STATIC)),$(if $(DEBUGGING),,1)),)
  include configs/rules/compact.mk
endif

# Left alone, gcc merges the jumps that end the opcodes into one, which is badly predicted.
THREADED = $(and $(GCC),$(filter awk/vm/%,$<),-fno-gcse -fno-crossjumping \
             -fno-tree-loop-distribute-patterns)

# A file says so itself; see libcommon/base/base.h.
IS_HOT   = $(and $(TUNED),$(shell sed -n '/^COMPILE_FOR_SPEED;$$/=' $<))
OPTIMISE = $(if $(SANITIZED),-O1,$(if $(IS_HOT),$(FAST) $(THREADED),$(SMALL) $(LTO)))

COMPILE   = $(CC) $(LANGUAGE) -I$(O) $(WARNINGS) $(CODE) $(OPTIMISE) $(CPPFLAGS) $(CFLAGS)
LINK      = $(CC) $(CODE) $(LTO) $(LINKAGE) $(LAYOUT) $(CFLAGS) $(LDFLAGS)
LIBRARIES = -lm $(LDLIBS)
