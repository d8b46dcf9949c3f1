/* The order of -R: by the MD5 of a salt and the key. So one random source gives GNU's order. */
#pragma once

#include "libcommon/text/buf.h"

typedef struct Salt {
    char bytes[16];
} Salt;

/* The start of that file, or fresh random bytes if it is NULL. */
Salt shuffle_salt(const char *source);

/* Appends a fixed number of bytes that place `key`. */
void shuffle_add_rank(Buf *out, const Salt *salt, Text key);
