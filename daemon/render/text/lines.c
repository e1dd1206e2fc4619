#include "daemon/render/text/lines.h"

#include <string.h>
#include <utf8proc.h>

#include "daemon/util/buffer.h"

#define SPACES " \t"
#define NO_BREAK_SPACE "\u00a0"
#define LEFT_TO_RIGHT_MARK "\u200e"
#define RIGHT_TO_LEFT_MARK "\u200f"
/* A longer line is taken not to fit, without measuring it. */
enum { BYTES_PER_COLUMN_MAX = 8 };

static size_t padding_size(const char *text)
{
    if (strncmp(text, NO_BREAK_SPACE, strlen(NO_BREAK_SPACE)) == 0)
        return strlen(NO_BREAK_SPACE);
    return *text && strchr(SPACES, *text);
}

char *lines_trim(const char *text)
{
    struct buffer trimmed = {0};
    while (*text) {
        const char *end = text + strcspn(text, "\r\n"), *ink_end;
        while (padding_size(text))
            text += padding_size(text);
        for (const char *c = ink_end = text; c < end; c += MAX(padding_size(c), 1U))
            ink_end = padding_size(c) ? ink_end : c + 1;
        buffer_append(&trimmed, text, ink_end - text);
        buffer_append(&trimmed, end, *end != '\0');
        text = end + (*end != '\0');
    }
    return buffer_take(&trimmed);
}

struct wrapper {
    struct lettering lettering;
    const struct surface *surface;
    bool may_split;
    int split_count; /* of the clusters in the last line that was part of a word */
    struct lines lines;
};

static bool fits(const struct wrapper *wrapper, const char *start, const char *end)
{
    AUTO_FREE char *text = xmemdup(start, end - start);
    AUTO(caption_free)
    struct caption *caption = caption_new(text, &wrapper->lettering, wrapper->surface, NULL);
    return caption_fits(caption);
}

/* A line may break at a space, or after a hyphen that follows a letter. */
static const char *word_end(const char *text, const char *end)
{
    const char *start = text + strspn(text, SPACES);
    for (text = start; text < end && !strchr(SPACES, *text); text++)
        if (*text == '-' && text > start && !strchr("-0123456789", text[-1]))
            return text + 1;
    return text;
}

/* A cluster is what a reader takes for one character, such as a letter with its accents. */
static const char *cluster_end(const char *text, const char *end)
{
    utf8proc_int32_t previous, next, state = 0;
    text += utf8proc_iterate((const uint8_t *)text, end - text, &previous);
    for (; text < end; previous = next) {
        ssize_t size = utf8proc_iterate((const uint8_t *)text, end - text, &next);
        if (utf8proc_grapheme_break_stateful(previous, next, &state))
            break;
        text += size;
    }
    return text;
}

/*
 * Returns the end of as many pieces as fit, which is `start` if the first one does not. `*count` is
 * a guess at their number, and is set to the real one.
 */
static const char *fill(const struct wrapper *wrapper, const char *start, const char *end,
                        const char *(*piece_end)(const char *text, const char *end), int *count)
{
    /* Measuring is slow. After the guess, the stride doubles while the line fits, and then halves.
     */
    const char *reached = start;
    bool has_overshot = false;
    int size_max = wrapper->surface->width * BYTES_PER_COLUMN_MAX;
    int stride = MAX(*count, 1);
    for (*count = 0; stride && reached < end;) {
        const char *next = reached;
        for (int i = 0; i < stride && next < end && next - start <= size_max; i++)
            next = piece_end(next, end);
        bool is_guess = reached == start;
        if (next - start <= size_max && fits(wrapper, start, next)) {
            reached = next;
            *count += stride;
        } else {
            has_overshot = true;
        }
        stride = has_overshot ? stride / 2 : (is_guess ? 1 : stride * 2);
    }
    return reached;
}

/* Each line starts with this mark, so that it has its paragraph's direction and not its own. */
static const char *direction_mark(const struct wrapper *wrapper, const char *text, const char *end)
{
    const char *at = text;
    while (at < end && !(*at & 0x80))
        at++;
    if (at == end)
        return "";
    AUTO_FREE char *paragraph = xmemdup(text, end - text);
    AUTO(caption_free)
    struct caption *caption = caption_new(paragraph, &wrapper->lettering, wrapper->surface, NULL);
    return caption_is_right_to_left(caption) ? RIGHT_TO_LEFT_MARK : LEFT_TO_RIGHT_MARK;
}

static void wrap_paragraph(struct wrapper *wrapper, const char *text, const char *end)
{
    struct lines *lines = &wrapper->lines;
    const char *mark = direction_mark(wrapper, text, end);
    do {
        const char *cut = fill(wrapper, text, end, word_end, &(int){1});
        if (cut == text && text < end) {
            lines->splits_word = true;
            if (!wrapper->may_split)
                return;
            cut = fill(wrapper, text, end, cluster_end, &wrapper->split_count);
            cut = cut == text ? cluster_end(text, end) : cut;
        }
        lines->texts = xreallocarray(lines->texts, lines->count + 1, sizeof *lines->texts);
        lines->texts[lines->count++] = xasprintf("%s%.*s", mark, (int)(cut - text), text);
        text = cut + strspn(cut, SPACES);
    } while (text < end);
}

struct lines lines_wrap(const char *text, const struct lettering *lettering,
                        const struct surface *surface, bool may_split)
{
    struct wrapper wrapper = {*lettering, surface, may_split};
    wrapper.lettering.scroll = SCROLL_OFF;
    AUTO_FREE char *plain = caption_strip_sequences(text);
    AUTO_FREE char *trimmed = lines_trim(plain);
    /* Blank lines would look like the end of the text, so they are left out. */
    for (text = trimmed; *(text += strspn(text, "\r\n")); text += strcspn(text, "\r\n"))
        wrap_paragraph(&wrapper, text, text + strcspn(text, "\r\n"));
    return wrapper.lines;
}

void lines_clear(struct lines *lines)
{
    while (lines->count)
        free(lines->texts[--lines->count]);
    free(TAKE(lines->texts));
}
