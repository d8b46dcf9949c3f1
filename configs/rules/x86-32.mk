# The x87 keeps 64 bits of each result and rounds it twice, so 32-bit x86 does its arithmetic in SSE2.
# A processor that the user has named is not overruled.

CODE += $(if $(filter -march=%,$(USER_FLAGS)),,-msse2) -mfpmath=sse

ifeq ($(filter __SSE2_MATH__,$(shell $(CC) $(CODE) $(CFLAGS) -dM -E -x c /dev/null 2>/dev/null)),)
  $(error on 32-bit x86, only SSE2 rounds as other machines do: add -msse2 -mfpmath=sse to CFLAGS)
endif
