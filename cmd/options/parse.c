/* Reads the command line with getopt_long, and hands each option to its table. */
#include <getopt.h>
#include <stdio.h>

#include "../common/process.h"
#include "abbreviations.h"
#include "catalog.h"

enum { ENTRIES_LIMIT = 160, ABBREVIATIONS_LIMIT = 320, NAME_BYTES = 24 };

/* One program's options. getopt_long returns a letter, or KEY_LONG_ONLY plus an index of these. */
struct listing {
    const struct entry *entries[ENTRIES_LIMIT];
    const struct option_table *tables[ENTRIES_LIMIT];
    size_t count;
    char shorts[2 * ENTRIES_LIMIT + 2];
    struct option longs[ENTRIES_LIMIT + ABBREVIATIONS_LIMIT + 1];
    char abbreviations[ABBREVIATIONS_LIMIT][NAME_BYTES];
    size_t abbreviation_count;
};

static void refuse_misplaced(const struct options *options, unsigned owners, const char *word) {
    /* In the order of enum program_bit. */
    static const char *const names[] = {"recomp",      "rereach", "rebuild",
                                        "reparse-run", "reslpf",  "regrep"};
    char list[80] = "";
    if (!owners || owners & options->program->bit)
        return;
    for (size_t i = 0, used = 0; i < LENGTH(names); i++)
        if (owners >> i & 1)
            used += (size_t)snprintf(list + used, sizeof list - used, "%s%s",
                                     !used             ? ""
                                     : owners >> i > 1 ? ", "
                                                       : " and ",
                                     names[i]);
    usage_error(options, "unknown option '%s'; it belongs to %s", word, list);
}

static _Noreturn void refuse(const struct options *options, int result, const char *word) {
    if (result == ':')
        usage_error(options, "'%s' needs a value", word);
    if (optopt > 0 && optopt < KEY_LONG_ONLY && word[0] == '-' && word[1] != '-') {
        const char alone[] = {'-', (char)optopt, 0};
        require(options, optopt != 'x' || options->program->bit != REGREP,
                "there is no -x; --lines matches whole lines");
        require(options, optopt != 'R' || options->program->bit != REGREP,
                "there is no -R; -r reads folders, and follows only the links that are operands");
        refuse_misplaced(options, programs_with(optopt, alone), alone);
        usage_error(options, "unknown option '%s'", alone);
    }
    refuse_misplaced(options, programs_with(0, word), word);
    usage_error(options, "unknown or misused option '%s'", word);
}

static void list_entry(struct listing *listing, const struct option_table *table,
                       const struct entry *entry) {
    const size_t index = listing->count++;
    const bool lettered = entry->key < KEY_LONG_ONLY;
    const int argument = entry->programs & VALUE_OPTIONAL ? optional_argument
                         : entry->argument                ? required_argument
                                                          : no_argument;
    char *shorts = strchr(listing->shorts, 0);
    listing->entries[index] = entry;
    listing->tables[index] = table;
    listing->longs[index] = (struct option){entry->name, argument, NULL,
                                            lettered ? entry->key : KEY_LONG_ONLY + (int)index};
    if (lettered)
        *shorts++ = (char)entry->key;
    if (lettered && entry->argument)
        *shorts = ':';
}

/* The index of the long option with just this name, or SIZE_MAX. */
static size_t find_long(const struct listing *listing, const char *name, size_t length) {
    for (size_t i = 0; listing->longs[i].name; i++)
        if (!strncmp(listing->longs[i].name, name, length) && !listing->longs[i].name[length])
            return i;
    return SIZE_MAX;
}

/* Makes a word that version 1.0 took as an abbreviation a name of its own, which no newer option
 * can make ambiguous. */
static void list_abbreviation(struct listing *listing, enum program_bit program, const char *word) {
    const size_t length = strcspn(word, "=");
    const char *const name = first_meaning(program, word, length);
    if (!name || find_long(listing, word, length) != SIZE_MAX ||
        listing->abbreviation_count == ABBREVIATIONS_LIMIT)
        return;
    const size_t meant = find_long(listing, name, strlen(name));
    if (meant == SIZE_MAX)
        return;
    struct option *const added = &listing->longs[listing->count + listing->abbreviation_count];
    *added = listing->longs[meant];
    added->name = memcpy(listing->abbreviations[listing->abbreviation_count++], word, length);
}

static void list_options(struct listing *listing, const struct options *options, int argc,
                         char **argv) {
    for (const struct option_table *const *table = catalog; *table; table++)
        for (const struct entry *entry = (*table)->entries; entry->name; entry++)
            if (entry->programs & options->program->bit) {
                require(options, listing->count < ENTRIES_LIMIT, "the table of options is full");
                list_entry(listing, *table, entry);
            }
    for (int i = 1; i < argc; i++)
        if (!strncmp(argv[i], "--", 2))
            list_abbreviation(listing, options->program->bit, argv[i] + 2);
}

void options_parse(struct options *options, const struct program *program, int argc, char **argv) {
    struct listing listing = {.shorts = ":"};
    *options = (struct options){.program = program};
    hold_standard_files();

    list_options(&listing, options, argc, argv);
    opterr = 0;
    for (int key, before = 1;
         (key = getopt_long(argc, argv, listing.shorts, listing.longs, NULL)) != -1;
         before = optind) {
        size_t index = 0;
        while (index < listing.count && listing.longs[index].val != key)
            index++;
        if (index == listing.count)
            refuse(options, key, argv[optind > before ? optind - 1 : optind]);
        listing.tables[index]->set(options,
                                   (struct given){options, listing.entries[index], optarg});
    }
    options->operands = argv + optind;
    options->operand_count = (size_t)(argc - optind);
    for (const struct option_table *const *table = catalog; *table; table++)
        if ((*table)->settle)
            (*table)->settle(options);
}
