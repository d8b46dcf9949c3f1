# What makes a static musl program smaller. Each step is left out if the toolchain does not take it.

accepted = $(if $(filter linked,$(call link_trial,$(CFLAGS) -Werror $(LINKAGE) $1 $(LDFLAGS))),$1)

# Such a program does not unwind, and unless RELRO is asked for it needs no padding to whole pages.
UNPADDED := -Wl,-z,norelro,-z,noseparate-code,-z,common-page-size=32
PACKED   := $(if $(WANTS_RELRO),,$(UNPADDED)) -Wl,--sort-section=alignment \
            -Wl,--build-id=none,-T,configs/rules/compact.ld
LAYOUT += $(call accepted,$(PACKED))
SMALL  += $(call accepted,-Oz -malign-data=abi)

# Passes that gcc runs even at -Oz, and that make this program larger.
SMALL += $(call accepted,-fno-caller-saves -fno-if-conversion -fno-inline-functions-called-once \
           -fno-ipa-sra -fno-jump-tables -fno-move-loop-invariants -fno-partial-inlining \
           -fno-thread-jumps -fno-tree-dominator-opts -fno-tree-loop-optimize -fno-tree-vrp)

# What -O2 does that makes this program larger, and no faster: the code says where to inline.
FAST += $(call accepted,-falign-functions=1 -falign-jumps=1 -falign-loops=1 -malign-data=abi \
          -fno-inline-functions -fno-ipa-cp -fno-ipa-sra -fno-partial-inlining -fno-tree-vectorize \
          --param max-grow-copy-bb-insns=0 --param max-jump-thread-duplication-stmts=3)

# Optimising the files that are compiled for size as a whole merges their copies of inline functions.
LTO := $(call accepted,-flto -flto-partition=one)

# Only regcomp calls these, and it is given nothing but bytes. They would bring 13 KB of tables.
REPLACED  = iswalpha=isalpha iswpunct=ispunct towlower=tolower towupper=toupper

# There is no stdio to flush, and nothing else to do on the way out.
REPLACED += exit=_exit

# See libcommon/small/small.h. The heap saves 8 KB; musl calls its own by other names too.
REPLACED += malloc=heap_alloc calloc=small_calloc realloc=heap_resize free=heap_free
REPLACED += __libc_malloc=heap_alloc __libc_free=heap_free

# These are slower than what they replace, and save 13 KB.
REPLACED += $(if $(TUNED),,pow=small_pow log=small_log exp=small_exp __vdsosym=small_no_symbol)

STAND_INS = $(REPLACED:%=-Xlinker --defsym=%)
