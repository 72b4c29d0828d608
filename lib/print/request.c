#include "print/request.h"

#include <string.h>

/* Only a node's number, or a step to all children, names what is not a group. */
static bool may_name_nodes(const char *argument) {
    return argument && strpbrk(argument, "#*");
}

bool request_needs_only_groups(const struct request *request) {
    const struct print_options *const print = &request->print;
    for (size_t i = 0; i < request->conversions.count; i++)
        if (may_name_nodes(request->conversions.at[i]))
            return false;
    return (request->question <= ASK_UNMATCHED || request->question == ASK_UNTOUCHED) &&
           request->question != ASK_LST && !print->which && !request->why &&
           request->pick == PICK_GREEDY && !request->all && print->style != STYLE_OUTLINE &&
           !may_name_nodes(request->query) && !may_name_nodes(print->fields) &&
           !may_name_nodes(print->template);
}
