/*
 * Finds the rows that a face really lights. Many pixel fonts declare a line that is far taller than
 * their letters, or that lies beside them.
 */
#include "daemon/font/file.h"

static const char32_t *const samples[INK_COUNT] = {
    [INK_CAPITALS] = U"0123456789ABCDEFGHIKLMNOPRSTUVWXYZ", /* J and Q may have tails */
    [INK_LETTERS] = U"JQabcdefghijklmnopqrstuvwxyz",
    [INK_ALL] = (U"!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~°ÄÅÇÉÖÜçéДЙФруβξ国語あア한"
                 U"\u05DC\u05E7\u0623\u062C\u064A"),
};

static int height_px(struct row_span span)
{
    return span.bottom_px - span.top_px;
}

static void span_grow(struct row_span *span, struct face *face, char32_t codepoint)
{
    struct glyph glyph;
    if (!face_render(face, codepoint, &glyph))
        return;
    struct row_span lit = {glyph.top_px, glyph.top_px + glyph.rows};
    if (!height_px(*span))
        *span = lit;
    else if (glyph.rows)
        *span =
            (struct row_span){MIN(span->top_px, lit.top_px), MAX(span->bottom_px, lit.bottom_px)};
    glyph_release(&glyph);
}

struct ink ink_measure(struct face *face)
{
    struct ink ink = {0};
    struct row_span span = {0};
    for (int level = 0; level < INK_COUNT; level++) {
        for (const char32_t *each = samples[level]; *each; each++)
            span_grow(&span, face, *each);
        ink.spans[level] = span;
    }
    /* A face with no Latin letters is placed by what else it has. */
    for (int level = INK_ALL; level > 0; level--)
        if (!height_px(ink.spans[level - 1]))
            ink.spans[level - 1] = ink.spans[level];
    return ink;
}

int ink_line_px(const struct ink *ink, struct face *face)
{
    int declared_px = face_height_px(face);
    int lit_px = height_px(ink->spans[INK_ALL]);
    bool is_padded = lit_px && lit_px * 3 <= declared_px * 2;
    if (!is_padded)
        return MAX(declared_px, height_px(ink->spans[INK_LETTERS]));
    /* The samples miss some glyphs, such as a font's own pictures, and those must stay whole. */
    return MIN(MAX(lit_px, face_tallest_glyph_px(face)), declared_px);
}

bool ink_fits(const struct ink *ink, int line_px)
{
    int capitals_px = height_px(ink->spans[INK_CAPITALS]);
    return capitals_px && capitals_px <= line_px;
}

int ink_ascent_px(const struct ink *ink, const struct face *face, int line_px)
{
    int declared_px = face_height_px(face);
    int top_px = (declared_px - line_px) / 2 - face_ascent_px(face);
    /* A declared line that holds the letters is the designer's choice, whatever else juts out. */
    enum ink_level widest = line_px == declared_px ? INK_LETTERS : INK_ALL;
    for (int level = widest; level >= 0; level--) {
        struct row_span span = ink->spans[level];
        if (height_px(span))
            top_px = height_px(span) <= line_px
                         ? MIN(MAX(top_px, span.bottom_px - line_px), span.top_px)
                         : span.top_px;
    }
    return -top_px;
}
