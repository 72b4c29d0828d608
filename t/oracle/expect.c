/* The four framings: where in a text the pattern occurs. */
#include "oracle.h"

#include <stdlib.h>

enum { SHORT_BUDGET = 100000, LONG_BUDGET = 20000000 };

struct framer {
    const struct trial *trial;
    struct text text;
    struct program *program;
    int64_t budget;
    struct answer answer;
    struct outcome *outcome;
    size_t kept; /* the start of the latest occurrence, once \K has moved it */
};

/* Returns the end of the occurrence, or NOWHERE if there is none. */
static size_t try_at(struct framer *framer, const struct text *text, size_t start, size_t end) {
    const struct trial *trial = framer->trial;
    struct stretch stretch = {text, start, end, &framer->budget};
    struct tree tree = greedy_tree(framer->program, stretch);
    if (tree.count > 0 && trial->posix) {
        free(tree.matches);
        tree = (trial->is_list ? posix_list : posix_tree)(&trial->pattern.top, stretch);
    }
    end = tree.count > 0 ? tree.matches[0].end : NOWHERE;
    if (tree.count > 0)
        framer->kept = kept_start(&tree);
    if (tree.count > 0 && trial->question != UNMATCHED)
        answer_add(&framer->answer, stretch, &tree);
    free(tree.matches);
    return end;
}

static bool try_text(struct framer *framer, size_t first, size_t last) {
    struct text part = {framer->text.bytes, framer->text.letters, first, last};
    return try_at(framer, &part, first, last) != NOWHERE;
}

static void leave_unmatched(struct framer *framer, size_t start, size_t end) {
    const struct letter *letters = framer->text.letters;
    struct string *out = &framer->outcome->out;
    if (framer->trial->question != UNMATCHED || (start == end && framer->trial->framing == SEARCH))
        return;
    append(out, framer->text.bytes + letters[start].start,
           letters[end].start - letters[start].start);
    if (framer->trial->framing != SEARCH || letters[end - 1].code != '\n')
        say(out, "\n");
}

/* Drops the last line end, or else supplies one. Where the pattern writes \r, it may be CR and LF.
 */
static bool try_other_endings(struct framer *framer) {
    struct letter *letters = framer->text.letters;
    size_t last = framer->text.last;
    bool writes_cr = framer->trial->pattern.features & WRITES_CR;
    if (letters[last - 1].code == '\n') {
        bool after_cr = writes_cr && last > 1 && letters[last - 2].code == '\r';
        if ((after_cr && try_text(framer, 0, last - 2)) || try_text(framer, 0, last - 1))
            return true;
    }
    if (try_text(framer, 0, last + 1))
        return true;
    letters[last].code = '\r';
    return writes_cr && try_text(framer, 0, last + 2);
}

/* Without assertions, whatever was read can be completed, so the text fails where reading stops. */
static void frame_whole(struct framer *framer) {
    const struct trial *trial = framer->trial;
    size_t last = framer->text.last;
    if (try_text(framer, 0, last))
        return;
    size_t reach = program_reach(framer->program);
    if (!trial->exact && !trial->bytewise && last > 0 && try_other_endings(framer))
        return;
    framer->outcome->rejected = true;
    if (!(trial->pattern.features & ASSERTIONS))
        framer->outcome->rejected_at = framer->text.letters[reach].start;
}

static void frame_search(struct framer *framer) {
    const struct trial *trial = framer->trial;
    bool overlaps = trial->all && trial->question != LST;
    size_t covered = 0;
    for (size_t start = 0; start < framer->text.last && framer->budget >= 0;) {
        size_t end = try_at(framer, &framer->text, start, NOWHERE);
        if (end != NOWHERE) {
            leave_unmatched(framer, covered, framer->kept);
            covered = end;
        }
        start = end == NOWHERE || overlaps ? start + 1 : end;
    }
    leave_unmatched(framer, covered, framer->text.last);
}

static size_t line_end(const struct framer *framer, size_t at) {
    while (framer->text.letters[at].code != '\n')
        at++;
    return at;
}

static void note_found(void *self, const struct tree *tree) {
    (void)tree;
    *(bool *)self = true;
}

/* Under --lines, every line does. */
static bool starts_record(struct framer *framer, size_t at) {
    struct text line = {framer->text.bytes, framer->text.letters, at, line_end(framer, at)};
    bool found = framer->trial->framing == LINES;
    if (!found)
        each_tree(&framer->trial->start.top, (struct stretch){&line, at, ANYWHERE, &framer->budget},
                  (struct rules){.perl = true}, note_found, &found);
    return found;
}

static void frame_records(struct framer *framer) {
    for (size_t start = 0, end; start < framer->text.last; start = end + 1) {
        end = line_end(framer, start);
        while (end + 1 < framer->text.last && !starts_record(framer, end + 1))
            end = line_end(framer, end + 1);
        if (starts_record(framer, start) && try_text(framer, start, end))
            continue;
        if (framer->trial->strict) {
            framer->outcome->rejected = true;
            return;
        }
        leave_unmatched(framer, start, end);
    }
}

static struct reading reading_of(const struct trial *trial) {
    bool lenient = !trial->exact && !trial->bytewise;
    return (struct reading){lenient, lenient && !(trial->pattern.features & WRITES_CR),
                            trial->bytewise};
}

bool expect(const struct trial *trial, struct outcome *outcome) {
    static void (*const frame[])(struct framer *) = {frame_whole, frame_search, frame_records,
                                                     frame_records};
    struct framer framer = {.trial = trial, .outcome = outcome};
    framer.text = decode(&trial->text, reading_of(trial));
    framer.program = program_new(&trial->pattern.top, framer.text.last);
    framer.budget = trial->is_long ? LONG_BUDGET : SHORT_BUDGET;
    framer.answer = (struct answer){trial, &framer.text, &outcome->out, .tree_count = 1};
    outcome->rejected_at = NOWHERE;
    if (trial->question == CSV) {
        list_fields(&outcome->out, &trial->pattern, "text");
        say(&outcome->out, "\r\n");
    }
    frame[trial->framing](&framer);

    bool is_count = trial->question == COUNT_MATCHES || trial->question == COUNT_TREES;
    bool selected = !(outcome->rejected && is_count) && answer_finish(&framer.answer);
    if (trial->question == UNMATCHED)
        selected = outcome->out.length > 0;
    outcome->status = selected && !outcome->rejected ? 0 : 1;
    free(framer.answer.spans);
    program_free(framer.program);
    free(framer.text.letters);
    return framer.budget >= 0;
}
