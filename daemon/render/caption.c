#include "daemon/render/caption.h"

#include <string.h>

#include "daemon/render/align.h"
#include "daemon/render/digits.h"
#include "daemon/render/numbers.h"

#define LINE_ENDS "\r\n"

enum {
    /* Each rest is about a second at a comfortable speed. */
    REST_PX = 20,
    REST_DIGITS = 3,
    /* A gap must not pass for a space. */
    GAP_LINE_HEIGHTS = 2,
    GAP_DIGITS = 3,
    LEADING_PX = 1,
};

struct line {
    struct glyph_run *glyphs; /* on a matrix */
    struct bitmap *cells;     /* on digits */
    int length;
    int x, y; /* before it scrolls */
    bool moves;
};

/* The lines that move share one track, so that they start each round together. */
struct caption {
    int width;
    struct scroll_track track;
    int line_count;
    struct line *lines;
};

static const char *next_line(const char *line)
{
    line += strcspn(line, LINE_ENDS);
    line += *line == '\r';
    return line + (*line == '\n');
}

/* Line ends after the last line count for nothing. */
static int count_lines(const char *text)
{
    int count = 0, filled_count = 1;
    for (const char *line = text; *line; line = next_line(line)) {
        count++;
        if (!strchr(LINE_ENDS, *line))
            filled_count = count;
    }
    return filled_count;
}

/* One space between lines, however many are blank. */
static char *join_lines(const char *text)
{
    char *joined = NEW_ARRAY(char, strlen(text) + 1), *end = joined;
    while (*(text += strspn(text, LINE_ENDS))) {
        if (end > joined)
            *end++ = ' ';
        size_t size = strcspn(text, LINE_ENDS);
        end = mempcpy(end, text, size);
        text += size;
    }
    return joined;
}

static struct font *choose_font(const struct content *content, struct fonts *fonts, int rows)
{
    struct font *named = content->font ? fonts_find(fonts, content->font) : NULL;
    return named ? named : fonts_for_height(fonts, rows);
}

static void caption_add_lines(struct caption *caption, int count)
{
    caption->line_count = count;
    caption->lines = NEW_ARRAY(struct line, count);
}

/* A line that is too long starts at its start, unless it is to be clipped as the content says. */
static void caption_arrange(struct caption *caption, const struct content *content,
                            enum align align, int gap, int rest)
{
    enum align overlong_align = content->scroll == SCROLL_OFF ? content->align : ALIGN_START;
    int longest = 0;
    for (int i = 0; i < caption->line_count; i++) {
        struct line *line = &caption->lines[i];
        bool fits = line->length <= caption->width;
        line->x = align_offset(fits ? align : overlong_align, line->length, caption->width);
        line->moves = !fits || content->scroll == SCROLL_LOOP;
        longest = MAX(longest, line->length);
    }
    caption->track =
        scroll_plan(content->scroll, longest, caption->width, MIN(gap, caption->width), rest);
}

static void caption_lay_glyphs(struct caption *caption, const char *text,
                               const struct content *content, int height, struct fonts *fonts,
                               struct missing *missing)
{
    int count = count_lines(text);
    struct font *font = choose_font(content, fonts, height / count);
    AUTO_FREE char *joined = NULL;
    if (count > 1 && count * font_height_px(font) > height) {
        text = joined = join_lines(text);
        count = 1;
        font = choose_font(content, fonts, height);
    }

    int line_px = font_height_px(font);
    int pitch_px = line_px + (count * (line_px + LEADING_PX) - LEADING_PX <= height) * LEADING_PX;
    int top = align_offset(ALIGN_CENTER, (count - 1) * pitch_px + line_px, height);
    caption_add_lines(caption, count);
    for (int i = 0; i < count; i++, text = next_line(text)) {
        struct line *line = &caption->lines[i];
        line->glyphs = glyph_run_new(font, text, strcspn(text, LINE_ENDS), missing);
        line->length = glyph_run_width_px(line->glyphs);
        line->y = top + i * pitch_px;
    }
    caption_arrange(caption, content, align_or(content->align, ALIGN_CENTER),
                    GAP_LINE_HEIGHTS * line_px, REST_PX);
}

static void caption_lay_digits(struct caption *caption, const char *text,
                               const struct content *content, const struct surface *room,
                               struct missing *missing)
{
    AUTO_FREE char *joined = join_lines(text);
    bool ends_right = text_starts_with_number(joined);
    enum align align = align_or(content->align, ends_right ? ALIGN_END : ALIGN_START);
    caption_add_lines(caption, 1);
    caption->lines->cells = digits_lay_out(joined, room, align, content->scroll, missing);
    caption->lines->length = caption->lines->cells->width;
    caption_arrange(caption, content, align, GAP_DIGITS, REST_DIGITS);
}

struct caption *caption_new(const char *text, const struct content *content,
                            const struct surface *room, struct fonts *fonts,
                            struct missing *missing)
{
    struct caption *caption = NEW(struct caption);
    caption->width = room->width;
    if (room->digits)
        caption_lay_digits(caption, text, content, room, missing);
    else
        caption_lay_glyphs(caption, text, content, room->height, fonts, missing);
    return caption;
}

void caption_free(struct caption *caption)
{
    if (!caption)
        return;
    for (int i = 0; i < caption->line_count; i++) {
        glyph_run_free(caption->lines[i].glyphs);
        bitmap_free(caption->lines[i].cells);
    }
    free(caption->lines);
    free(caption);
}

static void line_draw(const struct line *line, int offset, struct bitmap *out)
{
    if (line->glyphs)
        glyph_run_draw(line->glyphs, out, line->x - offset, line->y);
    else
        bitmap_blit(out, line->cells, line->x - offset, line->y);
}

int64_t caption_draw(const struct caption *caption, const struct moment *moment, struct bitmap *out)
{
    int64_t wait_us;
    int offset = scroll_offset(&caption->track, moment, &wait_us);
    for (int i = 0; i < caption->line_count; i++) {
        const struct line *line = &caption->lines[i];
        if (!line->moves) {
            line_draw(line, 0, out);
        } else if (caption->track.mode == SCROLL_LOOP) {
            line_draw(line, offset, out);
            if (!scroll_is_last_round(&caption->track, moment))
                line_draw(line, offset - caption->track.travel, out);
        } else {
            line_draw(line, MIN(offset, line->length - caption->width), out);
        }
    }
    return wait_us;
}

const struct scroll_track *caption_track(const struct caption *caption)
{
    return &caption->track;
}
