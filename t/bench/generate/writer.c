/* The pieces that texts are made of. Each call draws and writes in a statement of its own, since
 * C leaves the order of a call's arguments open and the text must not depend on the compiler. */
#include "generate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The high bits of a linear congruential generator are good enough for text. */
unsigned between(struct writer *writer, unsigned low, unsigned high) {
    writer->state = writer->state * 6364136223846793005u + 1442695040888963407u;
    return low + (unsigned)((writer->state >> 32) * (high - low + 1) >> 32);
}

bool chance(struct writer *writer, unsigned percent) {
    return between(writer, 1, 100) <= percent;
}

/* A word has two to nine letters: Latin, or else all Cyrillic or all Chinese. */
static void invent_word(struct writer *writer, char *word, bool ascii) {
    static const char *const scripts[] = {"etaoinshrdlucmfwypvbgk", "оеаинтсрвлкмдпуяыьгзбч",
                                          "的一是不了人我在有他这中大来上国个到说们为子"};
    const size_t width = ascii ? 1 : between(writer, 2, 3);
    const char *const letters = scripts[width - 1];
    const unsigned last = (unsigned)(strlen(letters) / width) - 1;
    for (unsigned left = between(writer, 2, 9); left; left--, word += width)
        memcpy(word, letters + width * between(writer, 0, last), width);
    *word = '\0';
}

void invent_words(struct writer *writer, bool ascii) {
    for (unsigned count = 0; count < VOCABULARY;) {
        invent_word(writer, writer->vocabulary[count], ascii);
        unsigned first = 0;
        while (strcmp(writer->vocabulary[first], writer->vocabulary[count]) != 0)
            first++;
        count += first == count;
    }
}

void flush(struct writer *writer) {
    if (fwrite(writer->buffer, 1, writer->used, stdout) != writer->used || fflush(stdout)) {
        perror("generate");
        exit(2);
    }
    writer->used = 0;
}

void put_byte(struct writer *writer, char byte) {
    if (writer->used == sizeof writer->buffer)
        flush(writer);
    writer->buffer[writer->used++] = byte;
    writer->written++;
}

void put(struct writer *writer, const char *text) {
    while (*text)
        put_byte(writer, *text++);
}

void put_any(struct writer *writer, const char *const *choices, unsigned count) {
    put(writer, choices[between(writer, 0, count - 1)]);
}

void put_letters(struct writer *writer, const char *alphabet, unsigned count) {
    const unsigned last = (unsigned)strlen(alphabet) - 1;
    while (count--)
        put_byte(writer, alphabet[between(writer, 0, last)]);
}

void put_number(struct writer *writer, unsigned low, unsigned high, unsigned width) {
    char digits[16];
    unsigned count = 0;
    for (unsigned value = between(writer, low, high); value || count < width; value /= 10)
        digits[count++] = (char)('0' + value % 10);
    while (count)
        put_byte(writer, digits[--count]);
}

void put_word(struct writer *writer) {
    put(writer, writer->vocabulary[between(writer, 0, VOCABULARY - 1)]);
}

void put_words(struct writer *writer, unsigned low, unsigned high, const char *separator) {
    for (unsigned left = between(writer, low, high); left; left--) {
        put_word(writer);
        put(writer, left > 1 ? separator : "");
    }
}
