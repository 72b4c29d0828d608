/* generate KIND BYTES      whole records of a kind in records.c, until there are that many bytes
 * generate random-N BYTES  a text for random pattern N
 * generate random-N        that pattern
 * generate words           the words that the kind `words` uses, one a line */
#include "generate.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void put_records(struct writer *writer, const struct kind *kind, uint64_t size) {
    while (writer->written < size) {
        kind->record(writer);
        put(writer, kind->record_end);
    }
    put(writer, kind->text_end);
}

static void put_word_list(struct writer *writer) {
    for (unsigned i = 0; i < LISTED_WORDS; i++) {
        put(writer, writer->vocabulary[i]);
        put(writer, "\n");
    }
}

/* `size` is NULL where the pattern or the list is wanted. */
static bool generate(struct writer *writer, const char *name, const char *size) {
    static const char prefix[] = "random-";
    if (strncmp(name, prefix, strlen(prefix)) == 0) {
        writer->state = strtoull(name + strlen(prefix), NULL, 10);
        if (size)
            put_random_text(writer, strtoull(size, NULL, 10));
        else
            put_random_pattern(writer);
        return true;
    }
    const struct kind *const kind = find_kind(name);
    if (!kind || (!size && strcmp(name, "words") != 0))
        return false;
    invent_words(writer, kind->ascii);
    if (size)
        put_records(writer, kind, strtoull(size, NULL, 10));
    else
        put_word_list(writer);
    return true;
}

int main(int argc, char **argv) {
    static struct writer writer = {.state = 1};
    if (argc < 2 || argc > 3 || !generate(&writer, argv[1], argv[2])) {
        fputs("usage: generate KIND BYTES | random-N [BYTES] | words\n", stderr);
        return 2;
    }
    flush(&writer);
    return 0;
}
