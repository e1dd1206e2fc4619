#include "api/hook/plain.h"

#include <ctype.h>
#include <string.h>
#include <utf8proc.h>

#include "daemon/icon/icons.h"
#include "daemon/util/buffer.h"

/* The search for a closing mark is quadratic, so no more than this is read. */
enum { READ_SIZE_MAX = 2048 };
enum { JOINER = 0x200D, EMOJI_SELECTOR = 0xFE0F };
/* Marks are overwritten with this control character, which the last pass drops. */
#define ERASED '\x7f'
#define BLANKS " \t\r\n"

static bool is_word_byte(char c)
{
    return isalnum((unsigned char)c) || c & 0x80;
}

static void erase(char *from, const char *to)
{
    memset(from, ERASED, to - from);
}

/* Each of these erases the marks of one kind of markup, if that starts at `at`. */

/* Headings, quotes, bullets, rules and code fences, but not the sign in "> 90". */
static void erase_line_start(char *at)
{
    size_t word = strcspn(at, BLANKS);
    bool is_sign = *at == '>' && at[word] && isdigit((unsigned char)at[word + 1]);
    bool is_fence =
        text_starts_with(at, "```") && at[word] != ' ' && !memchr(at + 3, '`', word - 3);
    if (is_fence || (strspn(at, "#>-*=_") == word && !is_sign))
        erase(at, at + word);
}

/* *bold*, __bold__, ~~struck~~ and `code`, but not disk_free, 2 * 3 or *.log. */
static void erase_emphasis(char *at)
{
    size_t size = strspn(at, (char[]){*at, '\0'});
    if (!strchr("*_~`", *at) || size > 3 || strchr(BLANKS, at[size]))
        return;
    for (char *end = at + size + 1; *end && *end != '\n'; end++) {
        if (strncmp(end, at, size) == 0 && end[-1] != ' ' && !is_word_byte(end[size])) {
            erase(end, end + size);
            erase(at, at + size);
            return;
        }
    }
}

/* [label](url), and Slack's <url|label> and <!here>. */
static void erase_link(char *at)
{
    char *label = at + text_starts_with(at, "![");
    char *end = label + strcspn(label, *label == '[' ? "]\n" : ">\n");
    if (*label == '[' && text_starts_with(end, "](") && end[strcspn(end, ") \n")] == ')') {
        erase(end, strchr(end, ')') + 1);
        erase(at, label + 1);
    } else if (*end == '>' && (text_starts_with(at, "<http") || text_starts_with(at, "<!"))) {
        const char *bar = memchr(at, '|', end - at);
        erase(at, bar ? bar + 1 : (at[1] == '!' ? end : at + 1));
        *end = ERASED;
    }
}

/* Slack's names for emoji, such as :warning:. */
static void erase_shortcode(char *at)
{
    if (*at != ':' || !islower((unsigned char)at[1]))
        return;
    char *end = at + 1 + strspn(at + 1, "abcdefghijklmnopqrstuvwxyz0123456789_-");
    if (*end == ':' && !is_word_byte(end[1]))
        erase(at, end + 1);
}

/* Slack's clients must escape these three. */
static void decode_entity(char *at)
{
    static const char *const entities[] = {"&&amp;", "<&lt;", ">&gt;"};
    for (size_t i = 0; i < COUNT_OF(entities); i++) {
        if (text_starts_with(at, entities[i] + 1)) {
            erase(at, at + strlen(entities[i] + 1));
            *at = *entities[i];
        }
    }
}

static void erase_markup(char *text)
{
    bool starts_line = true;
    for (char *at = text; *at; at++) {
        if (starts_line)
            erase_line_start(at);
        if (at == text || !is_word_byte(at[-1])) {
            erase_emphasis(at);
            erase_shortcode(at);
        }
        erase_link(at);
        decode_entity(at);
        starts_line = *at == '\n' || *at == '\r' || (starts_line && *at == ' ');
    }
}

static bool is_emoji(int32_t code)
{
    return (code >= 0x1F000 && code <= 0x1FAFF) || (code >= 0x2600 && code <= 0x27BF) ||
           (code >= 0x23E9 && code <= 0x23FA) || (code >= 0x2B00 && code <= 0x2BFF) ||
           code == JOINER || code == EMOJI_SELECTOR;
}

/* An emoji that has no icon would be drawn as a box. Of joined emoji, the first stands for all. */
static bool is_clutter(const char *character, size_t size, int32_t code, int32_t previous)
{
    AUTO_FREE char *name = xmemdup(character, size);
    return is_emoji(code) && (previous == JOINER || !icons_is_builtin(name));
}

/* Leaves one space between words. A character that was cut in two ends the text. */
static char *squeeze(const char *text, bool keeps_clutter)
{
    struct buffer out = {0};
    bool has_gap = false;
    int32_t code, previous = 0;
    for (ssize_t size; *text && (size = utf8proc_iterate((const uint8_t *)text, -1, &code)) > 0;
         text += size, previous = code) {
        has_gap |= code <= ' ';
        if (code <= ' ' || code == ERASED ||
            (!keeps_clutter && is_clutter(text, size, code, previous)))
            continue;
        if (has_gap && out.size)
            buffer_append(&out, " ", 1);
        buffer_append(&out, text, size);
        has_gap = false;
    }
    return buffer_take(&out);
}

/* A text that is nothing but clutter or marks stays as it is. */
static char *plain_part(const char *text)
{
    AUTO_FREE char *start = xmemdup(text, strnlen(text, READ_SIZE_MAX));
    AUTO_FREE char *marked = xstrdup(start);
    erase_markup(marked);
    AUTO_FREE char *plain = squeeze(marked, false);
    return *plain ? TAKE(plain) : squeeze(start, true);
}

static char *shorten(const char *line)
{
    enum { WORD_SIZE_MAX = 24 };
    size_t size = 0;
    for (size_t count = 0; line[size]; size++)
        if ((line[size] & 0xC0) != 0x80 && count++ == PLAIN_CHARACTERS_MAX)
            break;
    if (!line[size])
        return xstrdup(line);
    const char *space = memrchr(line + size - WORD_SIZE_MAX, ' ', WORD_SIZE_MAX + 1);
    return xasprintf("%.*s...", (int)(space ? (size_t)(space - line) : size), line);
}

char *plain_line(const char *title, const char *message)
{
    AUTO_FREE char *head = plain_part(title ?: ""), *body = plain_part(message ?: "");
    size_t size = strlen(head);
    if (!size || (text_starts_with(body, head) && !is_word_byte(body[size])))
        return shorten(body);
    const char *joint = !*body ? "" : (strchr(":.!?", head[size - 1]) ? " " : ": ");
    AUTO_FREE char *line = xasprintf("%s%s%s", head, joint, body);
    return shorten(line);
}
