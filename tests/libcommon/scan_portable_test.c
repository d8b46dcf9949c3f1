/* The same test of the word-at-a-time scans, which a machine with vectors would never run. */
#define SCAN_PORTABLE

/* The library's own copies are linked too. */
#define copy_many_bytes portable_copy_many_bytes
#define scan_ascii      portable_scan_ascii
#define scan_byte       portable_scan_byte
#define scan_byte_last  portable_scan_byte_last
#define scan_count      portable_scan_count
#define scan_text       portable_scan_text
#define text_compare    portable_text_compare

#include "libcommon/text/scan.c"       /* NOLINT(bugprone-suspicious-include) */
#include "tests/libcommon/scan_test.c" /* NOLINT(bugprone-suspicious-include) */
