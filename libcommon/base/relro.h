/* RELRO for a static musl program, in which nothing else applies it. */
#pragma once

/* configs/rules/static.mk says when the user has asked for it. */
#ifdef AWKBOX_OWN_RELRO
#define OWN_RELRO 1
#else
#define OWN_RELRO 0
#endif

/* Makes read-only what had to be writable only for relocation, or dies. */
void protect_relocated_data(void);
