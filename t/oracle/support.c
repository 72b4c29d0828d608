/* Memory, strings and dice. */
#include "oracle.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

_Noreturn void die(const char *what) {
    perror(what);
    exit(2);
}

void *zeroed(size_t count, size_t size) {
    void *items = calloc(count + 1, size);
    if (!items)
        die("calloc");
    return items;
}

/* The room is implied: the least power of two above the count, and at least 64. */
static size_t room_for(size_t count) {
    size_t room = 64;
    while (room <= count)
        room *= 2;
    return room;
}

static void *resize(void *items, size_t size) {
    void *moved = realloc(items, size);
    if (!moved)
        die("realloc");
    return moved;
}

void *extend(void *items, size_t count, size_t size) {
    bool full = count >= 64 && (count & (count - 1)) == 0;
    return items && !full ? items : resize(items, room_for(count) * size);
}

void append(struct string *string, const char *bytes, size_t length) {
    size_t room = room_for(string->length + length);
    if (!string->bytes || room != room_for(string->length))
        string->bytes = resize(string->bytes, room);
    if (length)
        memcpy(string->bytes + string->length, bytes, length);
    string->length += length;
    string->bytes[string->length] = '\0';
}

void say(struct string *string, const char *format, ...) {
    char *bytes;
    va_list arguments;
    va_start(arguments, format);
    int length = vasprintf(&bytes, format, arguments);
    va_end(arguments);
    if (length < 0)
        die("vasprintf");
    append(string, bytes, (size_t)length);
    free(bytes);
}

static uint64_t dice;

void seed_dice(uint64_t seed) {
    dice = seed;
}

/* SplitMix64, so that a seed means the same trial on every system. */
size_t below(size_t bound) {
    uint64_t bits = dice += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return (size_t)((bits ^ bits >> 31) % bound);
}

bool chance(size_t percent) {
    return below(100) < percent;
}
