#include "catalog.h"

#include "general.h"
#include "repair.h"

const struct option_table *const catalog[] = {&pattern_options,   /* pattern.c */
                                              &framing_options,   /* framing.c */
                                              &automaton_options, /* pattern.c */
                                              &answer_options,    /* answer.c */
                                              &file_options,      /* files.c */
                                              &view_options,      /* answer.c */
                                              &repair_options,    /* repair.c */
                                              &shard_options,     /* shards.c */
                                              &quiet_options,     /* general.c */
                                              &reading_options,   /* files.c */
                                              &run_option_table,  /* run.c */
                                              &help_options,      /* general.c */
                                              NULL};

unsigned programs_with(int letter, const char *word) {
    unsigned programs = 0;
    for (const struct option_table *const *table = catalog; *table; table++)
        for (const struct entry *entry = (*table)->entries; entry->name; entry++) {
            const size_t length = strlen(entry->name);
            if (letter ? entry->key == letter
                       : !strncmp(word, "--", 2) && !strncmp(word + 2, entry->name, length) &&
                             strcspn(word + 2, "=") == length)
                programs |= entry->programs & EVERY;
        }
    return programs;
}

static void print_entry(const struct entry *entry, struct buffer *out) {
    enum { HELP_COLUMN = 28 };
    const size_t start = out->count;
    if (entry->key < KEY_LONG_ONLY)
        buffer_format(out, "  -%c, ", entry->key);
    else
        buffer_string(out, "      ");
    buffer_format(out, "--%s%s", entry->name, entry->argument ? entry->argument : "");
    const int width = (int)(out->count - start);
    buffer_format(out, "%*s%s\n", MAX(HELP_COLUMN - width, 2), "", entry->help);
}

void print_help(const struct program *program, struct buffer *out) {
    buffer_string(out, "usage: ");
    for (const char *at = program->usage; *at; at++)
        if (*at == '\n')
            buffer_string(out, "\n       ");
        else
            buffer_byte(out, (uint8_t)*at);
    buffer_format(out, "\n\n%s\n\n", program->purpose);
    for (const struct option_table *const *table = catalog; *table; table++)
        for (const struct entry *entry = (*table)->entries; entry->name; entry++)
            if (entry->programs & program->bit)
                print_entry(entry, out);
    buffer_format(out, "\nSee %s(1), and reparse(7) for a tutorial.\n", program->name);
}
