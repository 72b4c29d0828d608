#include "repair/assembly.h"

enum { ENTRY_ROOM = 1 << 16 };

bool assembly_init(struct assembly *assembly, uint32_t skipped) {
    *assembly = (struct assembly){.skipped = skipped,
                                  .steps = malloc(ENTRY_ROOM * sizeof *assembly->steps),
                                  .lones = malloc(ENTRY_ROOM * sizeof *assembly->lones),
                                  .entries = malloc(ENTRY_ROOM * sizeof *assembly->entries),
                                  .actions = malloc(ENTRY_ROOM * sizeof *assembly->actions)};
    return assembly->steps && assembly->lones && assembly->entries && assembly->actions &&
           vec_reserve(&assembly->marks, 1);
}

void assembly_free(struct assembly *assembly) {
    free(assembly->text.at);
    free(assembly->steps);
    free(assembly->lones);
    free(assembly->entries);
    free(assembly->actions);
    free(assembly->marks.at);
    free(assembly->repaired.at);
}

void assembly_begin(struct assembly *assembly, uint64_t offset, uint64_t line, uint32_t unit) {
    assembly->offset = offset;
    assembly->line = line;
    assembly->unit = unit;
    assembly->count = assembly->text.count = assembly->marks.count = assembly->repaired.count = 0;
    assembly->first_edit = SIZE_MAX;
    assembly->inherited = 0;
    assembly->failed = assembly->text.failed = false;
}

static uint32_t unit_at_end(const struct assembly *assembly) {
    uint32_t unit = assembly->unit;
    for (size_t i = 0; i < assembly->marks.count; i++) {
        const struct mark mark = assembly->marks.at[i];
        if (mark.node != assembly->skipped && (unit == NONE || unit == mark.node))
            unit = mark.closes ? NONE : mark.node;
    }
    return unit;
}

void assembly_follow(struct assembly *assembly, const struct assembly *earlier,
                     const struct kernels *kernels) {
    const struct buffer *const text = &earlier->text;
    const size_t lines = text->count ? kernels->survey(text->at, text->count).newlines : 0;
    const size_t repaired = earlier->repaired.count;
    const bool failed = earlier->failed || text->failed;
    assembly_begin(assembly, assembly_end(earlier), earlier->line + lines, unit_at_end(earlier));
    assembly->inherited = repaired;
    assembly->failed = failed || !vec_reserve(&assembly->repaired, repaired);
    for (; !assembly->failed && assembly->repaired.count < repaired; assembly->repaired.count++)
        assembly->repaired.at[assembly->repaired.count] =
            earlier->repaired.at[assembly->repaired.count];
}

/* The last entry, which is made to be the one at the step. */
static size_t entry_at(struct assembly *assembly, size_t step) {
    const size_t entry = assembly->count;
    if (entry && assembly->steps[entry - 1] == step)
        return entry - 1;
    assembly->steps[entry] = (uint32_t)step;
    assembly->entries[entry] = (uint16_t)entry;
    assembly->actions[entry] = (struct action){(uint32_t)assembly->marks.count * MARK_WORDS, 0};
    assembly->lones[entry] = NONE;
    return assembly->count++;
}

void assembly_marks(struct assembly *assembly, size_t ahead, const struct mark *marks,
                    size_t count) {
    if (!count ||
        (assembly->failed |= !vec_reserve(&assembly->marks, assembly->marks.count + count)))
        return;
    const size_t entry = entry_at(assembly, assembly->text.count + ahead);
    struct mark *const to = assembly->marks.at + assembly->marks.count;
    for (size_t i = 0; i < count; i++)
        to[i] = marks[i];
    assembly->marks.count += count;
    assembly->actions[entry].count += (uint32_t)count;
    const bool lone = assembly->actions[entry].count == 1 && marks->node != assembly->skipped;
    assembly->lones[entry] = lone ? 2 * marks->node + marks->closes : NONE;
}

void assembly_close_record(struct assembly *assembly, uint64_t start, unsigned distance) {
    assembly->failed |=
        !vec_push(&assembly->repaired, (struct repaired){start, assembly_end(assembly), distance});
}

bool assembly_finish(struct assembly *assembly, const struct kernels *kernels, struct piece *piece,
                     struct marked_piece *marked, struct reparse_error *error) {
    uint8_t *const padding = buffer_room(&assembly->text, TEXT_PADDING);
    if (!padding || assembly->failed || assembly->text.failed)
        return fail_memory(error);
    memset(padding, 0, TEXT_PADDING);
    entry_at(assembly, assembly->text.count);
    *piece = (struct piece){assembly->offset, assembly->text.at, assembly->text.count,
                            .steps = assembly->text.count};
    *marked = (struct marked_piece){
        piece,
        {assembly->count, assembly->steps, assembly->entries, assembly->actions, assembly->lones,
         .words = (const uint32_t *)assembly->marks.at},
        assembly->line,
        assembly->unit,
        {assembly->repaired.at, assembly->repaired.count, .inherited = assembly->inherited},
        .may_skip = true};
    if (assembly->first_edit != SIZE_MAX)
        marked->edited_line =
            assembly->line + kernels->survey(piece->text, assembly->first_edit).newlines;
    return true;
}
