/* A bucket sort by start, in spools, since one unit may span the entire text. */
#include "answer/shortlist.h"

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

void shortlist_free(struct shortlist *list) {
    spool_free(&list->heads.spool);
    spool_free(&list->entries.spool);
}

static bool precedes(const struct entry *a, const struct entry *b) {
    return a->end != b->end ? a->end > b->end : a->node < b->node;
}

/* A link is the first member of a head or of an entry. */
struct link {
    struct ledger *ledger;
    uint64_t position;
};

/* Where the search for the entry's place begins. Many ends of one start come longest first, so
 * beginning at the latest entry keeps them from taking quadratic time. */
static bool first_link(struct shortlist *list, uint64_t start, const struct entry *entry,
                       struct link *link, struct reparse_error *error) {
    const struct head empty = {NO_MATCH, ledger_end(&list->entries)};
    struct entry latest;
    *link = (struct link){&list->heads, start * sizeof empty};
    while (ledger_end(&list->heads) <= link->position)
        ledger_append(&list->heads, &empty, sizeof empty);
    if (list->latest_start != start + 1)
        return true;
    if (!ledger_read(&list->entries, list->latest, &latest, sizeof latest, error))
        return false;
    if (precedes(&latest, entry))
        *link = (struct link){&list->entries, list->latest};
    return true;
}

bool shortlist_add(struct shortlist *list, const struct match *match, bool *added,
                   struct reparse_error *error) {
    struct entry entry = {.end = match->end, .node = match->node}, other;
    struct link link;
    *added = false;
    if (!first_link(list, match->start, &entry, &link, error) ||
        !ledger_read(link.ledger, link.position, &entry.next, sizeof entry.next, error))
        return false;
    for (; entry.next != NO_MATCH; entry.next = other.next) {
        if (!ledger_read(&list->entries, entry.next, &other, sizeof other, error))
            return false;
        if (precedes(&entry, &other))
            break;
        if (!precedes(&other, &entry))
            return true;
        link = (struct link){&list->entries, entry.next};
    }
    list->latest = ledger_append(&list->entries, &entry, sizeof entry);
    list->latest_start = match->start + 1;
    ledger_write(link.ledger, link.position, &list->latest, sizeof list->latest);
    *added = true;
    return true;
}

void shortlist_write(struct shortlist *list, const uint8_t *bytes, size_t count) {
    ledger_append(&list->entries, bytes, count);
    const uint64_t length = ledger_end(&list->entries) - list->latest - sizeof(struct entry);
    ledger_write(&list->entries, list->latest + offsetof(struct entry, length), &length,
                 sizeof length);
}

static bool copy_output(struct shortlist *list, uint64_t from, uint64_t length, struct buffer *out,
                        struct reparse_error *error) {
    for (uint64_t done = 0; done < length; done += COPY_BYTES) {
        const size_t count = (size_t)MIN(length - done, COPY_BYTES);
        uint8_t *const to = buffer_room(out, count);
        if (!to)
            break;
        if (!ledger_read(&list->entries, from + done, to, count, error))
            return false;
        out->count += count;
    }
    return true;
}

static bool print_list(struct shortlist *list, uint64_t position, struct buffer *out,
                       uint64_t *count, struct reparse_error *error) {
    for (struct entry entry; position != NO_MATCH; position = entry.next) {
        if (!ledger_read(&list->entries, position, &entry, sizeof entry, error) ||
            !copy_output(list, position + sizeof entry, entry.length, out, error))
            return false;
        ++*count;
    }
    return true;
}

bool shortlist_flush(struct shortlist *list, uint64_t offset, struct buffer *out, uint64_t *count,
                     struct reparse_error *error) {
    uint64_t floor = ledger_end(&list->entries);
    for (struct head head; list->offset * sizeof head < ledger_end(&list->heads); list->offset++) {
        if (!ledger_read(&list->heads, list->offset * sizeof head, &head, sizeof head, error))
            return false;
        if (list->offset >= offset) {
            floor = head.floor;
            break;
        }
        if (!print_list(list, head.first, out, count, error))
            return false;
    }
    list->offset = MAX(list->offset, offset);
    ledger_release(&list->heads, list->offset * sizeof(struct head));
    ledger_release(&list->entries, floor);
    return true;
}
