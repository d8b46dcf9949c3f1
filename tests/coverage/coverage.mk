# `make coverage`: the tests, on a build of this configuration that counts what it runs.

.PHONY: coverage

COUNTED := $(O)/coverage
ENDINGS := $(abspath $(COUNTED))/endings.o

# On the host's libc, for which gcov's library was built. TESTS is passed on if it was given.
COUNTING := O=$(COUNTED) CC=gcc CFLAGS='-O0 -g --coverage' LDLIBS=$(ENDINGS) \
            LDFLAGS=-Wl,--wrap=_exit,--wrap=signal,--wrap=sigaction

# A test may run as another user, who has to be able to add to the counts.
coverage: $(O)/.config
	$(Q)mkdir -p $(COUNTED) && cp $< $(COUNTED)
	$(Q)gcc $(LANGUAGE) $(WARNINGS) -c -o $(ENDINGS) tests/coverage/endings.c
	+$(Q)$(MAKE) $(COUNTING) all
	$(Q)find $(COUNTED) -name '*.gcda' -delete
	$(Q)for notes in $$(find $(COUNTED) -name '*.gcno'); do (umask 0; : >$${notes%no}da) || exit; done
	+$(Q)GCOV_ERROR_FILE=/dev/null $(MAKE) $(COUNTING) test; status=$$?; \
	    tests/coverage/report $(COUNTED) && exit $$status
