#include "daemon/render/text/caption.h"

#include <string.h>

#include "daemon/render/text/lettering.h"
#include "daemon/render/text/segments.h"

#define LINE_ENDS "\r\n"

enum {
    /* Each rest is about a second at a comfortable speed. */
    REST_PX = 20,
    REST_DIGITS = 3,
    /* The gap between copies of a looping text must look wider than a space. */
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
    bool right_to_left; /* it starts at its right end, and scrolls to the right */
};

/* The lines that move share one track, so that they start each round together. */
struct caption {
    int width;
    int length, line_px;
    bool fits;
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

/* Joins the lines with one space, however many blank lines lie between them. */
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

char *caption_strip_sequences(const char *text)
{
    static const char start[] = "\033[";
    char *plain = NEW_ARRAY(char, strlen(text) + 1), *end = plain;
    for (const char *sequence; (sequence = strstr(text, start));) {
        end = mempcpy(end, text, sequence - text);
        text = sequence + strlen(start);
        text += strspn(text, "0123456789:;?");
        text += *text >= '@' && *text <= '~';
    }
    memcpy(end, text, strlen(text) + 1);
    return plain;
}

static struct font *choose_font(const struct lettering *lettering, int rows)
{
    if (lettering->line_px_max)
        rows = MIN(rows, lettering->line_px_max);
    return lettering->font ? font_trimmed_to(lettering->font, rows)
                           : fonts_for_height(lettering->fonts, rows);
}

static void caption_add_lines(struct caption *caption, int count)
{
    caption->line_count = count;
    caption->lines = NEW_ARRAY(struct line, count);
}

/* A line that is too long shows its start. With scrolling off, it keeps its alignment instead. */
static void caption_arrange(struct caption *caption, const struct lettering *lettering,
                            enum align align, int gap, int rest)
{
    enum align overlong_align = lettering->scroll == SCROLL_OFF ? lettering->align : ALIGN_AUTO;
    for (int i = 0; i < caption->line_count; i++) {
        struct line *line = &caption->lines[i];
        bool fits = line->length <= caption->width;
        enum align start = line->right_to_left ? ALIGN_END : ALIGN_START;
        line->x = align_offset(fits ? align : align_or(overlong_align, start), line->length,
                               caption->width);
        line->moves = !fits || lettering->scroll == SCROLL_LOOP;
        caption->length = MAX(caption->length, line->length);
    }
    caption->fits = caption->length <= caption->width;
    caption->track = scroll_plan(lettering->scroll, caption->length, caption->width,
                                 MIN(gap, caption->width), rest);
}

static void caption_lay_glyphs(struct caption *caption, const char *text,
                               const struct lettering *lettering, int height,
                               struct missing *missing)
{
    int count = count_lines(text);
    struct font *font = choose_font(lettering, height / count);
    AUTO_FREE char *joined = NULL;
    if (count > 1 && count * font_height_px(font) > height) {
        text = joined = join_lines(text);
        count = 1;
        font = choose_font(lettering, height);
    }

    int line_px = caption->line_px = font_height_px(font);
    int pitch_px = line_px + (count * (line_px + LEADING_PX) - LEADING_PX <= height) * LEADING_PX;
    int top = align_offset(align_or(lettering->valign, ALIGN_CENTER),
                           (count - 1) * pitch_px + line_px, height);
    caption_add_lines(caption, count);
    for (int i = 0; i < count; i++, text = next_line(text)) {
        struct line *line = &caption->lines[i];
        line->glyphs = glyph_run_new(font, text, strcspn(text, LINE_ENDS), missing);
        line->length = glyph_run_width_px(line->glyphs);
        line->right_to_left = glyph_run_is_right_to_left(line->glyphs);
        line->y = top + i * pitch_px;
        if (lettering->hides_colons)
            glyph_run_hide_colons(line->glyphs);
    }
    caption_arrange(caption, lettering, align_or(lettering->align, ALIGN_CENTER),
                    GAP_LINE_HEIGHTS * line_px, REST_PX);
}

static void caption_lay_digits(struct caption *caption, const char *text,
                               const struct lettering *lettering, const struct surface *surface,
                               struct missing *missing)
{
    AUTO_FREE char *whole = join_lines(text);
    AUTO_FREE char *joined = segments_drop_emoji(whole, missing);
    bool ends_right = text_starts_with_number(joined);
    struct lettering settled = *lettering;
    settled.align = align_or(lettering->align, ends_right ? ALIGN_END : ALIGN_START);
    bool stands;
    caption_add_lines(caption, 1);
    caption->lines->cells = digits_lay_out(joined, surface, &settled, &stands, missing);
    caption->lines->length = caption->lines->cells->width;
    caption_arrange(caption, lettering, settled.align, GAP_DIGITS, REST_DIGITS);
    caption->fits = stands;
}

struct caption *caption_new(const char *text, const struct lettering *lettering,
                            const struct surface *surface, struct missing *missing)
{
    struct caption *caption = NEW(struct caption);
    caption->width = surface->width;
    AUTO_FREE char *plain = caption_strip_sequences(text);
    if (surface->digits)
        caption_lay_digits(caption, plain, lettering, surface, missing);
    else
        caption_lay_glyphs(caption, plain, lettering, surface->height, missing);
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

bool caption_fits(const struct caption *caption)
{
    return caption->fits;
}

int caption_length(const struct caption *caption)
{
    return caption->length;
}

int caption_left(const struct caption *caption)
{
    int left = caption->width;
    for (const struct line *line = caption->lines; line < caption->lines + caption->line_count;
         line++) {
        int blank = 0;
        while (line->cells && blank < line->length && !line->cells->cells[blank])
            blank++;
        left = MIN(left, line->x + blank);
    }
    return MAX(left, 0);
}

bool caption_is_right_to_left(const struct caption *caption)
{
    return caption->lines[0].right_to_left;
}

int caption_line_px(const struct caption *caption)
{
    return caption->line_px;
}

void caption_follow(struct caption *caption, const struct scroll_track *track)
{
    if (caption->track.mode == track->mode && caption->track.travel <= track->travel)
        caption->track = *track;
}

static void line_draw(const struct line *line, int offset, struct bitmap *out)
{
    int x = line->right_to_left ? line->x + offset : line->x - offset;
    if (line->glyphs)
        glyph_run_draw(line->glyphs, out, x, line->y);
    else
        bitmap_blit(out, line->cells, x, line->y);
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
