/* The right side of a filter: an operator, and a string or a number. */
#include "query/steps.h"

static bool is_escape(const char *text) {
    return text[0] == '\\' && (text[1] == '"' || text[1] == '\\');
}

static bool read_string(struct condition *filter, struct argument *argument) {
    const size_t quote = argument->at - 1;
    for (const char *text = argument->text; text[argument->at] != '"'; argument->at++) {
        if (!text[argument->at])
            return fail_in_argument(argument, quote, "this string has no closing quote");
        if (is_escape(text + argument->at))
            argument->at++;
        else if (text[argument->at] == '\\' && filter->comparison == COMPARE_EQUAL)
            return fail_in_argument(argument, argument->at,
                                    "after =, the only escapes are \\\" and \\\\; "
                                    "compare with ~ to use a pattern's");
        buffer_byte(&filter->string, (uint8_t)text[argument->at]);
    }
    argument->at++;
    return !filter->string.failed || fail_memory(argument->error);
}

/* Moves an error's place from the pattern to the string in the query that spells it. */
static bool fail_in_string(const struct argument *argument, size_t at) {
    struct reparse_error *const error = argument->error;
    if (error->code == REPARSE_NO_MEMORY)
        return false;
    for (uint64_t left = error->source[0] ? 0 : error->offset; left && argument->text[at]; left--)
        at += is_escape(argument->text + at) ? 2 : 1;
    if (error->code == REPARSE_BAD_PATTERN)
        error->code = REPARSE_BAD_REQUEST;
    argument_locate(argument, at);
    return false;
}

/* The pattern is first parsed alone, so that it cannot close the group put around it. It may still
 * end inside \Q or a comment, which then swallows the parenthesis until it is ended. */
static bool compile_pattern(struct condition *filter, const struct settings *outer,
                            struct reparse_error *error) {
    static const char *const endings[] = {"", "\\E", "\n"};
    const struct settings settings = {
        .framing = FRAMING_WHOLE, .empty_loops = 1, .exact = outer->exact, .bytes = outer->bytes};
    const struct syntax_options options = {.bytes = outer->bytes};
    const char *const pattern = buffer_text(&filter->string);
    struct syntax alone = {0};
    const bool sound =
        syntax_parse(&alone, (const uint8_t *)pattern, strlen(pattern), &options, error);
    syntax_free(&alone);
    for (size_t i = 0; sound && i < LENGTH(endings); i++) {
        struct buffer whole = {0};
        buffer_format(&whole, "(?s:.*)(?:%s%s)(?s:.*)", pattern, endings[i]);
        if (whole.failed || filter->string.failed)
            fail_memory(error);
        else
            filter->pattern = automaton_compile(whole.at, whole.count, &options, &settings, error);
        free(whole.at);
        if (filter->pattern)
            return true;
        error->offset = 0;
        if (error->code != REPARSE_BAD_PATTERN)
            break;
    }
    return false;
}

static bool read_number(struct condition *filter, struct argument *argument) {
    static const uint8_t padding[TEXT_PADDING];
    const size_t start = argument->at, length = strcspn(argument->text + start, "] \t\r\n");
    buffer_add(&filter->string, argument->text + start, length);
    buffer_add(&filter->string, padding, sizeof padding);
    if (filter->string.failed)
        return fail_memory(argument->error);
    struct window text = window_borrow(filter->string.at, 0, length);
    if (!decimal_read(&filter->number, (struct value){&text, 0, length, false}))
        return fail_in_argument(
            argument, start,
            filter->orders == ORDER_SAME
                ? "expected a string in double quotes, or a number"
                : "expected a number, without quotes; only numbers have an order");
    const int64_t exponent = decimal_exponent(&filter->number);
    filter->number.text = NULL;
    filter->comparison = COMPARE_NUMBER;
    argument->at += length;
    return MAX(exponent, -exponent) <= EXPONENT_LIMIT / 10 ||
           fail_in_argument(argument, start, "this number's exponent is too large");
}

static bool read_order(struct condition *filter, struct argument *argument) {
    filter->orders = argument_take(argument, '<')   ? ORDER_LESS
                     : argument_take(argument, '>') ? ORDER_GREATER
                                                    : 0;
    if (filter->orders && argument_take(argument, '='))
        filter->orders |= ORDER_SAME;
    argument_skip_blanks(argument);
    return filter->orders;
}

static bool read_operand(struct condition *filter, struct argument *argument,
                         const struct settings *settings) {
    if (!argument_take(argument, '"')) {
        filter->orders = ORDER_SAME;
        return filter->comparison == COMPARE_EQUAL
                   ? read_number(filter, argument)
                   : fail_in_argument(argument, argument->at, "expected a string in double quotes");
    }
    const size_t start = argument->at;
    return read_string(filter, argument) &&
           (filter->comparison == COMPARE_EQUAL ||
            compile_pattern(filter, settings, argument->error) || fail_in_string(argument, start));
}

bool condition_read_comparison(struct condition *filter, struct argument *argument,
                               const struct settings *settings) {
    if (read_order(filter, argument))
        return read_number(filter, argument);
    const bool negated = argument_take(argument, '!');
    if (argument_take(argument, '='))
        filter->comparison = COMPARE_EQUAL;
    else if (argument_take(argument, '~'))
        filter->comparison = COMPARE_CONTAINS;
    else
        return !negated || fail_in_argument(argument, argument->at, "expected = or ~ after !");
    if (filter->negated)
        return fail_in_argument(argument, argument->at - 1,
                                "a comparison takes no leading !; negate it with != or !~");
    filter->negated = negated;
    return read_operand(filter, argument, settings);
}

static bool value_equals(struct value value, const struct buffer *string) {
    if (value.end - value.start != string->count)
        return false;
    for (size_t done = 0; done < string->count;) {
        const struct slice slice = window_slice(value.text, value.start + done, value.end);
        if (memcmp(slice.at, string->at + done, slice.count) != 0)
            return false;
        done += slice.count;
    }
    return true;
}

bool condition_compare(const struct condition *filter, struct value value) {
    if (filter->comparison == COMPARE_EQUAL)
        return value_equals(value, &filter->string);
    struct window text = window_borrow(filter->string.at, 0, filter->number.end);
    struct decimal left, right = filter->number;
    right.text = &text;
    if (!decimal_read(&left, value))
        return false;
    const int order = decimal_compare(&left, &right);
    return filter->orders & (order < 0 ? ORDER_LESS : order ? ORDER_GREATER : ORDER_SAME);
}
