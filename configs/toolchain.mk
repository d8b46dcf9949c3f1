# Chooses the compiler and its flags. The user's CPPFLAGS, CFLAGS and LDFLAGS come last, and win.

SANITIZED := $(if $(findstring -fsanitize=,$(CC) $(CFLAGS) $(LDFLAGS)),1)

# The sanitizers' run-time libraries are built for the host's libc.
ifeq ($(origin CC),default)
  ifneq ($(CROSS_COMPILE),)
    CC := $(CROSS_COMPILE)gcc
  else ifeq ($(SANITIZED),)
    CC := $(if $(shell command -v musl-gcc),musl-gcc,cc)
  endif
endif

COMPILER := $(shell $(CC) -dumpmachine 2>/dev/null && $(CC) --version | sed q)
MUSL     := $(if $(findstring musl,$(CC) $(firstword $(COMPILER))),1)
CLANG    := $(findstring clang,$(COMPILER))
STATIC   ?= $(if $(SANITIZED),,$(if $(MUSL)$(CROSS_COMPILE),1))
STRIP    ?= $(if $(SANITIZED)$(filter -g%,$(CFLAGS)),:,$(shell $(CC) -print-prog-name=strip))

LANGUAGE := -std=c11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64 -I. -I$(O)
WARNINGS := -Wall -Wextra -Wshadow -Wconversion -Wmissing-prototypes -Wstrict-prototypes -Wundef

# Fused multiply-adds would make arithmetic differ between machines.
CODE := -ffunction-sections -fdata-sections -fno-math-errno -ffp-contract=off
LINK := -Wl,--gc-sections

ifeq ($(SANITIZED),1)
  CODE += -g -fno-omit-frame-pointer
else
  CODE += -fno-asynchronous-unwind-tables -fno-unwind-tables
endif

ifeq ($(STATIC),1)
  CODE += -fno-pie
  LINK += -static
endif

# Code that runs once for a program or a pattern is small in every build.
COLD_SOURCES := awk/syntax/% awk/compile/% applets/main.c libcommon/args.c libcommon/diag.c

# Left alone, gcc merges the jumps that end each opcode into one, which predicts badly.
THREADED := $(if $(CLANG),,-fno-gcse -fno-crossjumping)

# $(call optimise,SOURCE)
for_speed = -O2 $(if $(filter awk/vm/%,$1),$(THREADED))
is_hot    = $(and $(filter y,$(CONFIG_TUNED)),$(filter-out $(COLD_SOURCES),$1))
optimise  = $(if $(SANITIZED),-O1,$(if $(is_hot),$(for_speed),-Os))
