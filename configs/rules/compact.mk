# What makes a static musl program smaller. Each step is left out if the toolchain does not take it.

accepted = $(if $(filter linked,$(call link_trial,$(CFLAGS) -Werror $(LINKAGE) $1 $(LDFLAGS))),$1)

# Such a program does not unwind, and unless RELRO is asked for it needs no padding to whole pages.
UNPADDED := -Wl,-z,norelro,-z,noseparate-code,-z,common-page-size=32
PACKED   := $(if $(WANTS_RELRO),,$(UNPADDED)) -Wl,--sort-section=alignment \
            -Wl,--build-id=none,-T,configs/rules/compact.ld
LAYOUT += $(call accepted,$(PACKED))
SMALL  += $(call accepted,-Oz -malign-data=abi)

# Passes that gcc runs even at -Oz, and that make this program larger.
SMALL += $(call accepted,-fno-caller-saves -fno-ipa-sra -fno-jump-tables -fno-move-loop-invariants \
           -fno-partial-inlining -fno-thread-jumps -fno-tree-dominator-opts -fno-tree-loop-optimize)

# Optimising the program as a whole merges the copies of inline functions that -Os leaves behind.
WHOLE_PROGRAM := $(call accepted,-flto -flto-partition=one)
LTO            = $(if $(TUNED),,$(WHOLE_PROGRAM))

# Only regcomp calls these, and it is given nothing but bytes. They would bring 13 KB of tables.
REPLACED  = iswalpha=isalpha iswpunct=ispunct towlower=tolower towupper=toupper

# See libcommon/small/small.h. Each of the two saves 7 KB.
REPLACED += $(if $(TUNED),,malloc=heap_alloc calloc=small_calloc realloc=heap_resize free=heap_free)
REPLACED += $(if $(TUNED)$(filter AWK_MATH,$(ENABLED)),,pow=small_pow)

STAND_INS = $(REPLACED:%=-Xlinker --defsym=%)
