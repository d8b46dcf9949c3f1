#include "applets/sort/shuffle.h"

#include <endian.h>
#include <sys/auxv.h>

#include "libcommon/base/diag.h"
#include "libcommon/base/fd.h"

enum { BLOCK = 64, LENGTH_BYTES = 8, RANK_BYTES = 8 };

Salt shuffle_salt(const char *source)
{
    Salt salt = {0};
    if (!source) {
        const char *random = (const char *)getauxval(AT_RANDOM); /* NOLINT(*-no-int-to-ptr) */
        if (random)
            memcpy(&salt, random, sizeof salt);
        return salt;
    }
    int fd = fd_open(source, O_RDONLY, 0);
    if (fd < 0)
        die_errno("open failed: %s", source);
    size_t len = 0;
    ssize_t got = 0;
    while (len < sizeof salt && (got = fd_read(fd, salt.bytes + len, sizeof salt - len)) > 0)
        len += (size_t)got;
    if (!got)
        die("'%s': end of file", source);
    if (got < 0 || !fd_close(fd))
        die_errno("read failed: %s", source);
    return salt;
}

static void digest_block(uint32_t state[4], const uint32_t words[16])
{
    /* 2^32 times the magnitudes of the sines of 1 to 64. */
    static const uint32_t sines[64] = {
        0xd76aa478, 0xe8c7b756, 0x242070db, 0xc1bdceee, 0xf57c0faf, 0x4787c62a, 0xa8304613,
        0xfd469501, 0x698098d8, 0x8b44f7af, 0xffff5bb1, 0x895cd7be, 0x6b901122, 0xfd987193,
        0xa679438e, 0x49b40821, 0xf61e2562, 0xc040b340, 0x265e5a51, 0xe9b6c7aa, 0xd62f105d,
        0x02441453, 0xd8a1e681, 0xe7d3fbc8, 0x21e1cde6, 0xc33707d6, 0xf4d50d87, 0x455a14ed,
        0xa9e3e905, 0xfcefa3f8, 0x676f02d9, 0x8d2a4c8a, 0xfffa3942, 0x8771f681, 0x6d9d6122,
        0xfde5380c, 0xa4beea44, 0x4bdecfa9, 0xf6bb4b60, 0xbebfbc70, 0x289b7ec6, 0xeaa127fa,
        0xd4ef3085, 0x04881d05, 0xd9d4d039, 0xe6db99e5, 0x1fa27cf8, 0xc4ac5665, 0xf4292244,
        0x432aff97, 0xab9423a7, 0xfc93a039, 0x655b59c3, 0x8f0ccc92, 0xffeff47d, 0x85845dd1,
        0x6fa87e4f, 0xfe2ce6e0, 0xa3014314, 0x4e0811a1, 0xf7537e82, 0xbd3af235, 0x2ad7d2bb,
        0xeb86d391,
    };
    static const uint8_t turns[4][4] = {
        {7, 12, 17, 22}, {5, 9, 14, 20}, {4, 11, 16, 23}, {6, 10, 15, 21}};
    static const uint8_t firsts[4] = {0, 1, 5, 0}, strides[4] = {1, 5, 3, 7};

    uint32_t a = state[0], b = state[1], c = state[2], d = state[3];
    for (unsigned step = 0; step < 64; step++) {
        unsigned round = step / 16, turn = turns[round][step % 4];
        uint32_t sum = round == 0   ? d ^ (b & (c ^ d))
                       : round == 1 ? c ^ (d & (b ^ c))
                       : round == 2 ? b ^ c ^ d
                                    : c ^ (b | ~d);
        sum += a + sines[step] + words[(firsts[round] + strides[round] * step) % 16];
        a = d;
        d = c;
        c = b;
        b += sum << turn | sum >> (32 - turn);
    }
    state[0] += a;
    state[1] += b;
    state[2] += c;
    state[3] += d;
}

void shuffle_add_rank(Buf *out, const Salt *salt, Text key)
{
    /* The padded message is laid out where its rank will go. */
    size_t start = out->len;
    uint64_t len = sizeof *salt + key.len;
    buf_add(out, (Text){salt->bytes, sizeof *salt});
    buf_add(out, key);
    buf_add_byte(out, (char)0x80);
    buf_add_repeated(out, 0, -(len + 1 + LENGTH_BYTES) % BLOCK);
    for (int i = 0; i < LENGTH_BYTES; i++)
        buf_add_byte(out, (char)(len * 8 >> 8 * i));

    uint32_t state[4] = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476}, words[16];
    for (size_t at = start; at < out->len; at += BLOCK) {
        memcpy(words, out->data + at, BLOCK);
        for (int i = 0; i < 16; i++)
            words[i] = le32toh(words[i]);
        digest_block(state, words);
    }
    out->len = start;
    for (int i = 0; i < RANK_BYTES; i++)
        buf_add_byte(out, (char)(state[i / 4] >> i % 4 * 8));
}
