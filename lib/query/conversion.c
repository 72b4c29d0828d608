/* Reads --as, and checks each conversion against the pattern and the conversions before it. Groups
 * of one name are converted alike. */
#include "query/conversion.h"

#include "query/label.h"
#include "query/occurrences.h"

#define ENTRY(constant, name, operands) [constant] = {name, operands},
const struct conversion_entry conversion_table[CONVERSION_COUNT] = {CONVERSION_TABLE(ENTRY, )};

/* One argument, while it is read. */
struct reading {
    const struct automaton *automaton;
    struct conversions *by_node;
    struct argument argument;
    u32_vec nodes; /* that it names, ascending */
    int name_length;
    const char *name;
};

static bool gives_number(const struct conversions *list) {
    return list->count && conversion_table[list->each[list->count - 1]].operands & GIVES_NUMBER;
}

/* The different names among the outermost named groups inside a node, counted up to 3. */
static size_t count_members(const struct syntax *syntax, uint32_t holder) {
    const struct node *const nodes = syntax->nodes.at;
    uint32_t names[2] = {NONE, NONE};
    size_t count = 0;
    for (uint32_t node = holder + 1; node < nodes[holder].end;) {
        const uint32_t name = nodes[node].name;
        node = name == NONE ? node + 1 : nodes[node].end;
        if (name == NONE || name == names[0] || name == names[1])
            continue;
        if (count == LENGTH(names))
            return count + 1;
        names[count++] = name;
    }
    return count;
}

static bool all_have_members(const struct reading *reading, size_t count) {
    for (size_t i = 0; i < reading->nodes.count; i++)
        if (count_members(&reading->automaton->syntax, reading->nodes.at[i]) != count)
            return false;
    return true;
}

/* Why the conversion cannot follow those that the group has, or NULL. */
static const char *obstacle_to(const struct reading *reading, unsigned operands) {
    const struct conversions *const list = &reading->by_node[reading->nodes.at[0]];
    if (list->reduction == CONVERT_MAP)
        return "it is a map already";
    if (operands & (TAKES_TEXT | GIVES_TEXT) && gives_number(list))
        return "it is a number already";
    if (operands & TAKES_SEVERAL && list->reduction)
        return "it is one value already";
    if (operands & TAKES_SEVERAL && most_occurrences(&reading->automaton->syntax, 0,
                                                     reading->nodes.at, reading->nodes.count) < 2)
        return "it cannot repeat";
    if (operands & TAKES_PAIR && (list->own_text || !all_have_members(reading, 2)))
        return "it needs two named groups inside, for the key and the value";
    if (operands & TAKES_TEXT && !list->own_text && !all_have_members(reading, 0))
        return "it has named groups inside; convert one of those, or put text first";
    return list->count == CONVERSION_LIMIT ? "it has too many conversions" : NULL;
}

static void append(struct conversions *list, enum conversion conversion) {
    if (conversion == CONVERT_TEXT) {
        list->own_text = true;
    } else if (conversion_table[conversion].operands & TAKES_SEVERAL) {
        list->reduction = (uint8_t)conversion;
        list->before_join = list->count;
    } else {
        list->each[list->count++] = (uint8_t)conversion;
    }
}

/* The quote that a node reads, if it is a terminal for just that character; else 0. */
static char quote_of(const struct automaton *automaton, uint32_t node) {
    const struct node *const it = &automaton->syntax.nodes.at[node];
    if (it->kind != NODE_TERMINAL)
        return 0;
    const range_vec *const ranges = &automaton_charset(automaton, it->charset)->ranges;
    const uint32_t code =
        ranges->count == 1 && ranges->at[0].first == ranges->at[0].last ? ranges->at[0].first : 0;
    return (char)(code == '"' || code == '\'' || code == '`' ? code : 0);
}

static char enclosing_quote(const struct automaton *automaton, uint32_t node) {
    const struct node *const nodes = automaton->syntax.nodes.at;
    const uint32_t parent = nodes[node].parent;
    if (!node || nodes[parent].kind != NODE_CONCAT || nodes[node - 1].parent != parent ||
        nodes[node].end == nodes[parent].end)
        return 0;
    const char quote = quote_of(automaton, node - 1);
    return (char)(quote == quote_of(automaton, nodes[node].end) ? quote : 0);
}

static void add_mark(struct quoting *quoting, char quote) {
    if (!strchr(quoting->marks, quote))
        quoting->marks[strlen(quoting->marks)] = quote;
}

/* A pattern that spells out its quotes knows best: in CSV, 'a' is no quoted cell, and the text
 * between a cell's quotes has lost them already. */
static void learn_quoting(const struct reading *reading) {
    const struct automaton *const automaton = reading->automaton;
    struct quoting quoting = {{0}, 0};
    for (size_t i = 0; i < reading->nodes.count; i++) {
        const uint32_t group = reading->nodes.at[i];
        add_mark(&quoting, enclosing_quote(automaton, group));
        for (uint32_t node = group; node < automaton->syntax.nodes.at[group].end; node++)
            add_mark(&quoting, quote_of(automaton, node));
    }
    if (!quoting.marks[0])
        quoting = (struct quoting){"\"'", 0};
    for (size_t i = 0; i < reading->nodes.count; i++) {
        quoting.enclosing = enclosing_quote(automaton, reading->nodes.at[i]);
        reading->by_node[reading->nodes.at[i]].quoting = quoting;
    }
}

static bool read_conversion(struct reading *reading) {
    struct argument *const argument = &reading->argument;
    argument_skip_blanks(argument);
    const size_t length = strcspn(argument->text + argument->at, ", \t");
    const struct conversion_entry *entry = conversion_table + 1;
    while (strlen(entry->name) != length ||
           strncmp(entry->name, argument->text + argument->at, length) != 0)
        if (++entry == conversion_table + CONVERSION_COUNT)
            return fail_in_argument(argument, argument->at,
                                    "expected a conversion, one of: " CONVERSION_NAMES(", "));
    const char *const obstacle = obstacle_to(reading, entry->operands);
    if (obstacle)
        return fail_in_argument(argument, argument->at, "%s cannot apply to %.*s: %s", entry->name,
                                reading->name_length, reading->name, obstacle);
    for (size_t i = 0; i < reading->nodes.count; i++)
        append(&reading->by_node[reading->nodes.at[i]],
               (enum conversion)(entry - conversion_table));
    argument->at += length;
    return true;
}

static bool read_group(struct reading *reading) {
    const struct syntax *const syntax = &reading->automaton->syntax;
    struct argument *const argument = &reading->argument;
    struct label label;
    argument_skip_blanks(argument);
    reading->name = argument->text + argument->at;
    if (!label_read(&label, argument, syntax))
        return false;
    reading->name_length = (int)(argument->text + argument->at - reading->name);
    if (label.kind == LABEL_SELF)
        return fail_in_argument(argument, argument->at - 1,
                                "expected a group's name or number; 0 is the entire pattern");
    if (label.kind == LABEL_NODE && syntax->nodes.at[label.value].name != NONE)
        label = (struct label){LABEL_NAME, syntax->nodes.at[label.value].name};
    reading->nodes.count = 0;
    for (uint32_t node = 0; node < syntax->nodes.count; node++)
        if (label_names(label, syntax, node) && !vec_push(&reading->nodes, node))
            return fail_memory(argument->error);
    return reading->nodes.count || fail_in_argument(argument, 0, "no group has this name");
}

static bool read_argument(struct reading *reading) {
    struct argument *const argument = &reading->argument;
    if (!read_group(reading))
        return false;
    if (!argument_take(argument, '='))
        return fail_in_argument(argument, argument->at, "expected =, as in NAME=trim");
    learn_quoting(reading);
    do {
        if (!read_conversion(reading))
            return false;
    } while (argument_take(argument, ','));
    return !argument->text[argument->at] ||
           fail_in_argument(argument, argument->at, "expected a comma");
}

/* A :hex in the pattern comes last, unless --as has settled the type. */
static void add_types(const struct syntax *syntax, struct conversions *by_node) {
    for (size_t node = 0; node < syntax->nodes.count; node++) {
        struct conversions *const list = &by_node[node];
        if (syntax->nodes.at[node].type == FIELD_HEX && !list->own_text && !gives_number(list) &&
            list->reduction != CONVERT_MAP && list->count < CONVERSION_LIMIT)
            append(list, CONVERT_HEX);
    }
}

struct conversions *conversions_read(const struct automaton *automaton,
                                     struct conversion_arguments arguments,
                                     struct reparse_error *error) {
    struct reading reading = {
        automaton, .by_node = calloc(automaton->syntax.nodes.count + 1, sizeof *reading.by_node)};
    bool read = reading.by_node || fail_memory(error);
    for (size_t i = 0; read && i < arguments.count; i++) {
        reading.argument = (struct argument){"as", arguments.at[i], 0, error};
        read = read_argument(&reading);
    }
    free(reading.nodes.at);
    if (!read) {
        free(reading.by_node);
        return NULL;
    }
    add_types(&automaton->syntax, reading.by_node);
    return reading.by_node;
}
