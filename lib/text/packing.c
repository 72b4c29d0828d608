#include "text/packing.h"

#include "text/sniff.h"

#define LOOKS_LIKE(kind, command) "the text looks like " kind " data; pipe it through '" command "'"
#define READ(magic, program)                                                                       \
    { magic, sizeof(magic) - 1, program, LOOKS_LIKE(program, program " -dc") }
#define NOT_READ(magic, kind, command)                                                             \
    { magic, sizeof(magic) - 1, NULL, LOOKS_LIKE(kind, command) }

static const struct packing packings[] = {
    READ("\x1F\x8B", "gzip"),
    READ("\x28\xB5\x2F\xFD", "zstd"),
    READ("\x50\x2A\x4D\x18", "zstd"), /* a skippable frame, with which pzstd starts */
    READ("\xFD\x37zXZ", "xz"),
    READ("BZh?1AY&SY", "bzip2"),
    READ("BZh?\x17rE8P\x90", "bzip2"), /* of an empty text */
    NOT_READ("\x1F\x9D", "compress", "gzip -dc"),
    NOT_READ("\x04\x22\x4D\x18", "lz4", "lz4 -dc"),
    NOT_READ("LZIP\x01", "lzip", "lzip -dc"),
    NOT_READ("PK\x03\x04", "zip", "funzip"),
    {MAGIC, MAGIC_BYTES, NULL,
     "the text looks like an automaton or a forest; check the order of the operands, or "
     "give a forest to reslpf"}};

static bool agrees(const struct packing *packing, const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < MIN(count, packing->length); i++)
        if (packing->magic[i] != '?' && (uint8_t)packing->magic[i] != bytes[i])
            return false;
    return true;
}

const struct packing *packing_of(const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < LENGTH(packings); i++)
        if (count >= packings[i].length && agrees(&packings[i], bytes, count))
            return &packings[i];
    return NULL;
}

bool packing_needs_more(const uint8_t *bytes, size_t count) {
    for (size_t i = 0; i < LENGTH(packings); i++)
        if (packings[i].program && count < packings[i].length && agrees(&packings[i], bytes, count))
            return true;
    return false;
}
