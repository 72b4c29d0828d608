/* Seeded texts for the benchmark. The same arguments give the same bytes on every machine. */
#ifndef GENERATE_H
#define GENERATE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) ((unsigned)(sizeof(array) / sizeof *(array)))

enum { VOCABULARY = 4000, LISTED_WORDS = 1000 };

/* Chance, words to choose from, and standard output. */
struct writer {
    uint64_t state;
    uint64_t written;
    size_t used;
    char buffer[1 << 16];
    char vocabulary[VOCABULARY][28];
};

/* writer.c */
unsigned between(struct writer *writer, unsigned low, unsigned high);
bool chance(struct writer *writer, unsigned percent);
void invent_words(struct writer *writer, bool ascii);
void flush(struct writer *writer);
void put_byte(struct writer *writer, char byte);
void put(struct writer *writer, const char *text);
void put_any(struct writer *writer, const char *const *choices, unsigned count);
void put_letters(struct writer *writer, const char *alphabet, unsigned count);
void put_number(struct writer *writer, unsigned low, unsigned high, unsigned width);
void put_word(struct writer *writer);
void put_words(struct writer *writer, unsigned low, unsigned high, const char *separator);

#define PUT_ANY(writer, ...)                                                                       \
    put_any(writer, (const char *const[]){__VA_ARGS__}, COUNT(((const char *const[]){__VA_ARGS__})))

/* records.c */
struct kind {
    const char *name;
    void (*record)(struct writer *writer);
    const char *record_end, *text_end;
    bool ascii;
};

const struct kind *find_kind(const char *name);

/* random.c: the writer's state decides the pattern. */
void put_random_pattern(struct writer *writer);
void put_random_text(struct writer *writer, uint64_t size);

#endif
