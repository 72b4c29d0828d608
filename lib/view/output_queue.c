/* A bucket sort by start, in spools, since one unit may span the entire text. */
#include "view/output_queue.h"

#include <stddef.h>

enum { COPY_BYTES = 1 << 16 };

struct head {
    uint64_t first; /* entry, or NO_MATCH */
    uint64_t floor; /* no entry for this offset or a later one lies lower */
};

struct entry {
    uint64_t next; /* or NO_MATCH */
    uint64_t end, node;
    uint64_t length; /* of the output */
};

void output_queue_free(struct output_queue *list) {
    spool_free(&list->heads.spool);
    spool_free(&list->entries.spool);
}

static bool precedes(const struct entry *a, const struct entry *b) {
    return a->end != b->end ? a->end > b->end : a->node < b->node;
}

/* A link is the first member of a head or of an entry. */
struct link {
    struct sliding_spool *sliding;
    uint64_t position;
};

/* Where the search for the entry's place begins. Many ends of one start come longest first, so
 * beginning at the latest entry keeps them from taking quadratic time. */
static bool first_link(struct output_queue *list, uint64_t start, const struct entry *entry,
                       struct link *link, struct reparse_error *error) {
    const struct head empty = {NO_MATCH, sliding_end(&list->entries)};
    struct entry latest;
    *link = (struct link){&list->heads, start * sizeof empty};
    while (sliding_end(&list->heads) <= link->position)
        sliding_append(&list->heads, &empty, sizeof empty);
    if (list->latest_start != start + 1)
        return true;
    if (!sliding_read(&list->entries, list->latest, &latest, sizeof latest, error))
        return false;
    if (precedes(&latest, entry))
        *link = (struct link){&list->entries, list->latest};
    return true;
}

bool output_queue_add(struct output_queue *list, const struct match *match, bool *added,
                      struct reparse_error *error) {
    struct entry entry = {.end = match->end, .node = match->node}, other;
    struct link link;
    *added = false;
    if (!first_link(list, match->start, &entry, &link, error) ||
        !sliding_read(link.sliding, link.position, &entry.next, sizeof entry.next, error))
        return false;
    for (; entry.next != NO_MATCH; entry.next = other.next) {
        if (!sliding_read(&list->entries, entry.next, &other, sizeof other, error))
            return false;
        if (precedes(&entry, &other))
            break;
        if (!precedes(&other, &entry))
            return true;
        link = (struct link){&list->entries, entry.next};
    }
    list->latest = sliding_append(&list->entries, &entry, sizeof entry);
    list->latest_start = match->start + 1;
    sliding_write(link.sliding, link.position, &list->latest, sizeof list->latest);
    *added = true;
    return true;
}

void output_queue_write(struct output_queue *list, const uint8_t *bytes, size_t count) {
    sliding_append(&list->entries, bytes, count);
    const uint64_t length = sliding_end(&list->entries) - list->latest - sizeof(struct entry);
    sliding_write(&list->entries, list->latest + offsetof(struct entry, length), &length,
                  sizeof length);
}

static bool copy_output(struct output_queue *list, uint64_t from, uint64_t length,
                        struct buffer *out, struct reparse_error *error) {
    for (uint64_t done = 0; done < length; done += COPY_BYTES) {
        const size_t count = (size_t)MIN(length - done, COPY_BYTES);
        uint8_t *const to = buffer_room(out, count);
        if (!to)
            break;
        if (!sliding_read(&list->entries, from + done, to, count, error))
            return false;
        out->count += count;
    }
    return true;
}

static bool print_list(struct output_queue *list, uint64_t position, struct buffer *out,
                       uint64_t *count, struct reparse_error *error) {
    for (struct entry entry; position != NO_MATCH; position = entry.next) {
        if (!sliding_read(&list->entries, position, &entry, sizeof entry, error) ||
            !copy_output(list, position + sizeof entry, entry.length, out, error))
            return false;
        ++*count;
    }
    return true;
}

bool output_queue_flush(struct output_queue *list, uint64_t offset, struct buffer *out,
                        uint64_t *count, struct reparse_error *error) {
    uint64_t floor = sliding_end(&list->entries);
    for (struct head head; list->offset * sizeof head < sliding_end(&list->heads); list->offset++) {
        if (!sliding_read(&list->heads, list->offset * sizeof head, &head, sizeof head, error))
            return false;
        if (list->offset >= offset) {
            floor = head.floor;
            break;
        }
        if (!print_list(list, head.first, out, count, error))
            return false;
    }
    list->offset = MAX(list->offset, offset);
    sliding_release(&list->heads, list->offset * sizeof(struct head));
    sliding_release(&list->entries, floor);
    return true;
}
