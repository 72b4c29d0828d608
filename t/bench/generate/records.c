/* One record of each kind of text, as the pattern of the same name describes it. */
#include "generate.h"

#include <ctype.h>
#include <string.h>

/* Writes a form in which %w is a word, %i an IP address, %d a day, %t a time and %n a number. */
static void fill(struct writer *writer, const char *form) {
    for (; *form; form++) {
        if (*form != '%') {
            put_byte(writer, *form);
            continue;
        }
        switch (*++form) {
        case 'w':
            put_word(writer);
            break;
        case 'i':
            for (unsigned part = 0; part < 4; part++) {
                put(writer, part ? "." : "");
                put_number(writer, 0, 255, 1);
            }
            break;
        case 'd':
            put_number(writer, 1, 28, 2);
            break;
        case 't':
            for (unsigned part = 0; part < 3; part++) {
                put(writer, part ? ":" : "");
                put_number(writer, 0, part ? 59 : 23, 2);
            }
            break;
        default:
            put_number(writer, 0, 998, 1);
        }
    }
}

static void request(struct writer *writer) {
    static const unsigned largest[] = {9, 99, 999, 9999, 99999, 999999};
    fill(writer, chance(writer, 33) ? "%i - %w" : "%i - -");
    fill(writer, " [%d/Mar/2024:%t +0000] \"");
    PUT_ANY(writer, "GET /", "GET /", "POST /", "HEAD /");
    put_words(writer, 1, 5, "/");
    put(writer, " HTTP/1.1\" ");
    PUT_ANY(writer, "200 ", "200 ", "200 ", "304 ", "404 ", "500 ");
    put_number(writer, 0, largest[between(writer, 0, COUNT(largest) - 1)], 1);
    if (chance(writer, 50)) {
        fill(writer, " \"https://%w.example/");
        put_words(writer, 1, 3, "/");
    } else {
        put(writer, " \"-");
    }
    put(writer, "\" \"Mozilla/5.0 (");
    put_words(writer, 2, 4, "; ");
    put(writer, ") ");
    put_words(writer, 2, 6, " ");
    put(writer, "\"");
}

#define ADDRESS "%w.%w@%w.example"

/* Some lines of the body look like a header. */
static void mail(struct writer *writer) {
    fill(writer, "MIME: 1.0\nDate: 2024-03-%d %t\nSubject: ");
    put_words(writer, 1, 7, " ");
    fill(writer, "\nFrom: " ADDRESS "\nTo: " ADDRESS);
    for (unsigned left = between(writer, 0, 4); left; left--)
        fill(writer, ", " ADDRESS);
    put(writer, "\nContent:\n");
    for (unsigned left = between(writer, 1, 12); left; left--) {
        if (chance(writer, 5))
            fill(writer, "To: " ADDRESS);
        else
            put_words(writer, 4, 12, " ");
        put(writer, "\n");
    }
}

static void cell(struct writer *writer) {
    const unsigned percentile = between(writer, 1, 100);
    if (percentile > 50) {
        put_words(writer, 0, 3, " ");
    } else if (percentile > 15) {
        put_number(writer, 0, 99999, 1);
    } else {
        put(writer, "\"");
        put_words(writer, 1, 4, " ");
        PUT_ANY(writer, ", ", "\n", "\"\"");
        put_words(writer, 1, 4, " ");
        put(writer, "\"");
    }
}

static void row(struct writer *writer) {
    for (unsigned column = 0; column < 10; column++) {
        put(writer, column ? "," : "");
        cell(writer);
    }
}

static void sequence(struct writer *writer) {
    put(writer, ">PZ");
    put_number(writer, 0, 9999999, 1);
    put(writer, "_");
    for (const char *at = writer->vocabulary[between(writer, 0, VOCABULARY - 1)]; *at; at++)
        put_byte(writer, (char)toupper((unsigned char)*at));
    put(writer, " nReads=");
    put_number(writer, 0, 98, 1);
    put(writer, " cov=0.");
    put_number(writer, 0, 999, 3);
    for (unsigned left = between(writer, 200, 1800); left;) {
        const unsigned line = left < 60 ? left : 60;
        put(writer, "\n");
        put_letters(writer, "ACGT", line);
        left -= line;
    }
}

static void layer(struct writer *writer) {
    static const char *const values[] = {"\"%i\"", "[%n,%n]", "true", "null"};
    fill(writer, "\"%w\":{");
    for (unsigned left = between(writer, 2, 8); left; left--) {
        fill(writer, "\"%w_%w\":");
        if (chance(writer, 20)) {
            put(writer, "\"");
            put_words(writer, 1, 3, " ");
            put(writer, "\"");
        } else {
            fill(writer, values[between(writer, 0, COUNT(values) - 1)]);
        }
        put(writer, left > 1 ? "," : "}");
    }
}

static void packet(struct writer *writer) {
    put(writer, "{");
    for (unsigned field = 0; field < 8; field++)
        fill(writer, chance(writer, 50) ? "\"%w\":\"%w\"," : "\"%w\":\"%w %w\",");
    put(writer, "\"layers\":{");
    for (unsigned left = between(writer, 1, 3); left; left--) {
        layer(writer);
        put(writer, left > 1 ? "," : "}}");
    }
}

static void chapter(struct writer *writer) {
    fill(writer, "<h3 id=\"%w-");
    put_number(writer, 0, 149, 1);
    put(writer, "\">");
    put_words(writer, 1, 4, " ");
    put(writer, "</h3>");
    const unsigned verses = between(writer, 7, 29);
    for (unsigned verse = 1; verse <= verses; verse++) {
        put(writer, "\n<p><sup>");
        put_number(writer, verse, verse, 1);
        put(writer, "</sup> ");
        put_words(writer, 8, 40, " ");
        put(writer, ".</p>");
    }
}

static void listed_words(struct writer *writer) {
    for (unsigned left = between(writer, 4, 12); left; left--) {
        put(writer, writer->vocabulary[between(writer, 0, LISTED_WORDS - 1)]);
        put(writer, left > 1 ? " " : "");
    }
}

/* A few sentences hold a place's name, a mail address or a comment. */
static void sentence(struct writer *writer) {
    put_words(writer, 2, 8, " ");
    if (between(writer, 0, 199) == 0)
        PUT_ANY(writer, " Northern Lighthouse", " NORTHERN lighthouse", " Quarry Bridge",
                " Old Mill", " Северный маяк", " СЕВЕРНЫЙ МАЯК", " Каменный мост");
    if (between(writer, 0, 499) == 0)
        fill(writer, chance(writer, 50) ? " " ADDRESS : "  #! %w");
    PUT_ANY(writer, " ", " ", " ", ", ");
    put_words(writer, 1, 6, " ");
    PUT_ANY(writer, ".", ".", "?", "!");
}

static void syslog_line(struct writer *writer) {
    static const char *const messages[] = {
        "Failed password for %w from %i port %n ssh2",
        "Received disconnect from %i: 11: %w %w [preauth]",
        "session opened for user %w by (uid=%n)",
        "authentication failure; logname= uid=%n tty=ssh rhost=%i user=%w",
        "%w %w %w %w %w took %n ms"};
    fill(writer, "Mar %d %t %w ");
    PUT_ANY(writer, "sshd", "sshd", "cron", "postfix/smtpd");
    put(writer, "[");
    put_number(writer, 1, 65535, 1);
    put(writer, "]: ");
    if (between(writer, 0, 999))
        fill(writer, messages[between(writer, 0, COUNT(messages) - 1)]);
    else
        put(writer, "restart");
}

static void constant(struct writer *writer) {
    put(writer, "hfjz");
}

static void a_before_tail(struct writer *writer) {
    put_letters(writer, "ab", 1003);
    put(writer, "a");
    put_letters(writer, "ab", 20);
}

static void pair_of_a(struct writer *writer) {
    for (unsigned seen = 0; seen < 2;) {
        const unsigned letter = between(writer, 0, 1);
        put_byte(writer, "ba"[letter]);
        seen += letter;
    }
}

const struct kind *find_kind(const char *name) {
    static const struct kind kinds[] = {
        {"access", request, "\n", "", true},
        {"access-crlf", request, "\r\n", "", true},
        {"access-utf8", request, "\n", "", false},
        {"bigdata", constant, "", "", true},
        {"blowup", a_before_tail, "", "", true},
        {"book", chapter, "\n", "", true},
        {"csv", row, "\n", "", true},
        {"fasta", sequence, "\n", "", true},
        {"mail", mail, "\n", "", true},
        {"parity", pair_of_a, "", "", true},
        {"prose", sentence, "\n", "", true},
        {"prose-utf8", sentence, "\n", "", false},
        {"syslog", syslog_line, "\n", "", true},
        {"traffic", packet, "\n", "", true},
        {"undecided", a_before_tail, "", "d", true},
        {"words", listed_words, "\n", "", true},
    };
    for (unsigned i = 0; i < COUNT(kinds); i++)
        if (strcmp(kinds[i].name, name) == 0)
            return &kinds[i];
    return NULL;
}
