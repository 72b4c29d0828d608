#include "repair/assembly.h"

enum { ACTION_NUMBERS = 1 << 16 };

bool assembly_init(struct assembly *assembly, uint32_t skipped) {
    *assembly = (struct assembly){.skipped = skipped,
                                  .copies = calloc(ACTION_NUMBERS, sizeof *assembly->copies)};
    return assembly->copies && vec_reserve(&assembly->marks, 1);
}

void assembly_free(struct assembly *assembly) {
    free(assembly->text.at);
    free(assembly->steps.at);
    free(assembly->entries.at);
    free(assembly->actions.at);
    free(assembly->lones.at);
    free(assembly->marks.at);
    free(assembly->copies);
    free(assembly->repaired.at);
}

void assembly_begin(struct assembly *assembly, uint64_t offset, uint64_t line, uint32_t unit) {
    assembly->offset = offset;
    assembly->line = line;
    assembly->unit = unit;
    assembly->text.count = assembly->steps.count = assembly->entries.count = 0;
    assembly->actions.count = assembly->lones.count = assembly->marks.count = 0;
    assembly->round += ACTION_NUMBERS;
    assembly->repaired.count = assembly->inherited = 0;
    assembly->first_edit = SIZE_MAX;
    assembly->failed = assembly->text.failed = false;
}

static struct mark_list list_of(const struct assembly *assembly) {
    return (struct mark_list){
        assembly->entries.count, assembly->steps.at, assembly->entries.at,
        assembly->actions.at,    assembly->lones.at, .words = (const uint32_t *)assembly->marks.at};
}

static uint32_t unit_at_end(const struct assembly *assembly) {
    const struct mark_list list = list_of(assembly);
    uint32_t unit = assembly->unit;
    for (size_t entry = 0, count; entry < list.count; entry++)
        for (const struct mark *mark = mark_list_marks(&list, entry, &count); count;
             count--, mark++)
            if (mark->node != assembly->skipped && (unit == NONE || unit == mark->node))
                unit = mark->closes ? NONE : mark->node;
    return unit;
}

static uint64_t line_at_step(const struct assembly *assembly, const struct kernels *kernels,
                             size_t step) {
    return assembly->line + (step ? kernels->survey(assembly->text.at, step).newlines : 0);
}

void assembly_follow(struct assembly *assembly, const struct assembly *earlier,
                     const struct kernels *kernels) {
    const size_t repaired = earlier->repaired.count;
    const bool failed = earlier->failed || earlier->text.failed;
    assembly_begin(assembly, assembly_end(earlier),
                   line_at_step(earlier, kernels, earlier->text.count), unit_at_end(earlier));
    assembly->failed = failed || !vec_reserve(&assembly->repaired, repaired);
    for (; !assembly->failed && assembly->inherited < repaired; assembly->inherited++)
        assembly->repaired.at[assembly->repaired.count++] =
            earlier->repaired.at[assembly->inherited];
}

static bool reserve_entries(struct assembly *assembly, size_t more) {
    const size_t count = assembly->entries.count + more;
    assembly->failed |=
        !vec_reserve(&assembly->steps, count) || !vec_reserve(&assembly->entries, count);
    return !assembly->failed;
}

static bool has_entry_at(const struct assembly *assembly, size_t step) {
    return assembly->steps.count && assembly->steps.at[assembly->steps.count - 1] == step;
}

/* Takes back the last entry if it is at the step, and returns its action. */
static struct action reopen(struct assembly *assembly, size_t step) {
    if (!has_entry_at(assembly, step))
        return (struct action){0, 0};
    assembly->steps.count--;
    return assembly->actions.at[assembly->entries.at[--assembly->entries.count]];
}

/* A step has one entry at most. Other entries may share the action of the one that is there, so
 * its marks are repeated in a new action. */
static void add_entry(struct assembly *assembly, size_t step, const struct mark *marks,
                      size_t count) {
    mark_vec *const all = &assembly->marks;
    const struct action old = reopen(assembly, step);
    const struct action action = {(uint32_t)all->count * MARK_WORDS, old.count + (uint32_t)count};
    assembly->failed |= !vec_reserve(all, all->count + action.count);
    if (!reserve_entries(assembly, 1))
        return;
    for (size_t i = 0; i < action.count; i++)
        all->at[all->count++] =
            i < old.count ? all->at[old.first / MARK_WORDS + i] : marks[i - old.count];
    const struct mark *const first = all->at + action.first / MARK_WORDS;
    const bool lone = action.count == 1 && first->node != assembly->skipped;
    assembly->failed |=
        !vec_push(&assembly->lones, lone ? 2 * first->node + first->closes : NONE) ||
        !vec_push(&assembly->actions, action);
    if (assembly->failed)
        return;
    assembly->steps.at[assembly->steps.count++] = (uint32_t)step;
    assembly->entries.at[assembly->entries.count++] = (uint16_t)(assembly->actions.count - 1);
}

void assembly_marks(struct assembly *assembly, const struct mark *marks, size_t count) {
    if (count)
        add_entry(assembly, assembly->text.count, marks, count);
}

/* Most entries have an action that was copied before. Copies such from `entry` on, below `end`, and
 * returns where it stopped. `shift` leads from the list's steps to the assembly's. */
static size_t copy_known(struct assembly *assembly, const struct mark_list *list, size_t entry,
                         size_t end, uint32_t shift) {
    const uint64_t *const copies = assembly->copies, round = assembly->round;
    uint32_t *const steps = assembly->steps.at;
    uint16_t *const entries = assembly->entries.at;
    size_t count = assembly->entries.count;
    for (; entry < end && copies[list->entries[entry]] >= round; entry++, count++) {
        steps[count] = mark_list_step(list, entry) + shift;
        entries[count] = (uint16_t)copies[list->entries[entry]];
    }
    assembly->steps.count = assembly->entries.count = count;
    return entry;
}

/* Copies what the stretch has of its first entry. */
static void copy_entry(struct assembly *assembly, const struct marked_stretch *stretch,
                       size_t step) {
    const struct mark_list *const list = &stretch->piece->marks;
    const struct spot first = stretch->first;
    size_t count;
    const struct mark *const marks = mark_list_marks(list, first.entry, &count);
    const size_t end = first.entry == stretch->end.entry ? stretch->end.mark : count;
    const bool entire = first.entry && !first.mark && end == count && !has_entry_at(assembly, step);
    if (end > first.mark)
        add_entry(assembly, step, marks + first.mark, end - first.mark);
    if (entire && count)
        assembly->copies[list->entries[first.entry]] =
            assembly->round + assembly->actions.count - 1;
}

/* Only entries inside the stretch's text are sure to be whole, and alone at their steps. */
void assembly_copy(struct assembly *assembly, struct marked_stretch *stretch) {
    const struct mark_list *const list = &stretch->piece->marks;
    const size_t end = MIN(stretch->end.entry + 1, list->count),
                 shift = assembly->text.count - stretch->from;
    size_t inner_end = MIN(stretch->end.entry, list->count), to = stretch->to;
    while (inner_end > stretch->first.entry && mark_list_step(list, inner_end - 1) >= to)
        inner_end--;
    while (stretch->first.entry < end && reserve_entries(assembly, end - stretch->first.entry)) {
        const size_t step = MIN(mark_list_step(list, stretch->first.entry), stretch->to);
        if (assembly->actions.count >= ASSEMBLY_ACTIONS) {
            to = step;
            break;
        }
        copy_entry(assembly, stretch, step + shift);
        size_t next = stretch->first.entry + 1;
        if (next < inner_end && mark_list_step(list, next) > step)
            next = copy_known(assembly, list, next, inner_end, (uint32_t)shift);
        stretch->first = (struct spot){next, 0};
    }
    buffer_add(&assembly->text, stretch->piece->piece->text + stretch->from, to - stretch->from);
    stretch->from = to;
}

void assembly_close_record(struct assembly *assembly, uint64_t start, unsigned distance) {
    const struct repaired record = {start, assembly_end(assembly), distance};
    assembly->failed |= !vec_push(&assembly->repaired, record);
}

/* A list has an entry at the piece's end, even if that has no marks. */
bool assembly_finish(struct assembly *assembly, const struct kernels *kernels, struct piece *piece,
                     struct marked_piece *marked, struct reparse_error *error) {
    const size_t length = assembly->text.count;
    uint8_t *const padding = buffer_room(&assembly->text, TEXT_PADDING);
    if (!has_entry_at(assembly, length))
        add_entry(assembly, length, &(struct mark){0}, 0);
    if (!padding || assembly->failed || assembly->text.failed)
        return fail_memory(error);
    memset(padding, 0, TEXT_PADDING);
    *piece = (struct piece){assembly->offset, assembly->text.at, length, .steps = length};
    *marked = (struct marked_piece){
        piece,
        list_of(assembly),
        assembly->line,
        assembly->unit,
        {assembly->repaired.at, assembly->repaired.count, .inherited = assembly->inherited},
        .may_skip = true};
    if (assembly->first_edit != SIZE_MAX)
        marked->edited_line = line_at_step(assembly, kernels, assembly->first_edit);
    return true;
}
