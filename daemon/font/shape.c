/* Chooses the glyphs for a text, one grapheme cluster at a time, from left to right. */
#include <assert.h>
#include <string.h>

#include "daemon/font/bidi.h"
#include "daemon/font/cluster.h"

#define MAX_DECOMPOSITION 18 /* code points: Unicode's longest, of U+FDFA */

enum { DOT_BELOW = 0x0323, FIRST_LAM_ALEF = 0xFEF5, LAST_LAM_ALEF = 0xFEFC };

struct shaper {
    struct glyph_run *run;
    int32_t previous; /* the head of the last visible cluster */
};

static bool is_letter(int32_t codepoint)
{
    return is_in_categories(codepoint, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO);
}

static bool is_digit(int32_t codepoint)
{
    return utf8proc_category(codepoint) == UTF8PROC_CATEGORY_ND;
}

/* Adds the code point's glyph, or an equivalent. On failure, some glyphs may have been added. */
static bool add_equivalent(struct glyph_run *run, int32_t codepoint)
{
    if (glyph_run_append(run, codepoint))
        return true;
    if (lookalike_is_space(codepoint))
        return glyph_run_append(run, ' ');
    const char32_t *instead = lookalike_find(codepoint);
    if (!instead)
        return false;
    while (*instead && glyph_run_append(run, *instead))
        instead++;
    return !*instead;
}

/* Adds all of the code points, or none. */
static bool add_all(struct glyph_run *run, const int32_t *codepoints, size_t count)
{
    size_t before = glyph_run_count(run);
    for (size_t i = 0; i < count; i++) {
        if (!add_equivalent(run, codepoints[i])) {
            glyph_run_truncate(run, before);
            return false;
        }
    }
    return true;
}

static bool add_recomposed(struct glyph_run *run, const int32_t *parts, size_t count)
{
    int32_t composed[MAX_DECOMPOSITION];
    memcpy(composed, parts, count * sizeof *parts);
    return add_all(run, composed, utf8proc_normalize_utf32(composed, count, NFC));
}

/* In Vietnamese a dot below is only the tone, and the accent above makes the letter. */
static void put_dot_below_last(int32_t *parts, size_t count)
{
    for (size_t i = 1; i + 1 < count; i++) {
        if (parts[i] == DOT_BELOW) {
            parts[i] = parts[i + 1];
            parts[i + 1] = DOT_BELOW;
        }
    }
}

/*
 * Adds the compatibility form, shedding accents until the font has what is left. Only letters shed
 * them: without its stroke, ∉ says the opposite. Returns whether the meaning was kept.
 */
static bool add_decomposed(struct shaper *shaper, int32_t codepoint)
{
    int32_t parts[MAX_DECOMPOSITION];
    int unused_boundary = 0;
    utf8proc_ssize_t whole = utf8proc_decompose_char(
        codepoint, parts, COUNT_OF(parts), UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT, &unused_boundary);
    assert(whole > 0 && whole <= MAX_DECOMPOSITION);

    /* 1⅓ must not read as 11/3. */
    if (whole > 1 && is_digit(parts[0]) && is_digit(shaper->previous))
        glyph_run_append(shaper->run, ' ');

    /* The letters of a right-to-left phrase would come out backwards here. */
    bool is_phrase = whole > 1 && bidi_is_right_to_left(codepoint) && !is_mark(parts[1]);
    if (!is_phrase && add_recomposed(shaper->run, parts, whole))
        return true;
    put_dot_below_last(parts, whole);
    for (size_t count = whole - 1; count && !is_phrase; count--) {
        if (!is_letter(parts[0]) || !is_mark(parts[count]))
            break;
        if (add_recomposed(shaper->run, parts, count))
            return false;
    }
    glyph_run_append(shaper->run, PLACEHOLDER_CODEPOINT);
    return false;
}

/* Adds a half-width kana and its mark as one full-width kana, or else side by side. */
static bool add_voiced(struct glyph_run *run, const struct cluster *cluster)
{
    AUTO_FREE uint8_t *full_width = utf8proc_NFKC((const uint8_t *)cluster->text);
    int32_t kana = 0;
    bool is_one = full_width && !full_width[utf8proc_iterate(full_width, -1, &kana)];
    return (is_one && glyph_run_append(run, kana)) ||
           add_all(run, (int32_t[]){cluster->head, cluster->voicing}, 2);
}

/* `form` is the head's mirrored or joined form. Returns whether the meaning was kept. */
static bool add_head(struct shaper *shaper, int32_t head, int32_t form)
{
    if (add_all(shaper->run, &form, 1))
        return true;
    if (form == head || !is_letter(head))
        return add_decomposed(shaper, form);
    /* An Arabic letter is still legible in its plain form, but is not joined. */
    bool kept = glyph_run_append(shaper->run, head) || add_decomposed(shaper, head);
    return kept && utf8proc_get_property(form)->decomp_type == UTF8PROC_DECOMP_TYPE_ISOLATED;
}

/* Returns whether the meaning was kept. */
static bool add_cluster(struct shaper *shaper, const struct cluster *cluster, int32_t form)
{
    if (!form) /* its neighbour's ligature includes it */
        return !cluster->has_marks;
    if (emoji_append(shaper->run, cluster->head, cluster->text))
        return true;
    bool bears_marks = is_letter(cluster->head) || is_digit(cluster->head);
    if (cluster->has_more || (cluster->has_marks && !bears_marks) ||
        (cluster->voicing && !add_voiced(shaper->run, cluster))) {
        glyph_run_append(shaper->run, PLACEHOLDER_CODEPOINT);
        return false;
    }
    return (cluster->voicing || add_head(shaper, cluster->head, form)) && !cluster->has_marks;
}

static bool has_lam_alef(struct font *font)
{
    uint32_t ligature = FIRST_LAM_ALEF;
    while (ligature <= LAST_LAM_ALEF && font_has_glyph(font, ligature))
        ligature++;
    return ligature > LAST_LAM_ALEF;
}

/* Returns the clusters' places from left to right. A cluster moves as one, with its head. */
static struct bidi_place *arrange(struct glyph_run *run, const struct clusters *clusters)
{
    AUTO_FREE uint32_t *heads = NEW_ARRAY(uint32_t, clusters->count);
    for (size_t i = 0; i < clusters->count; i++)
        heads[i] = clusters->list[i].head;
    struct bidi_place *places = NEW_ARRAY(struct bidi_place, clusters->count);
    if (bidi_arrange(heads, clusters->count, has_lam_alef(glyph_run_font(run)), places))
        glyph_run_set_right_to_left(run);
    return places;
}

static void shape_unicode(struct glyph_run *run, const char *text, size_t size,
                          struct missing *missing)
{
    AUTO(clusters_clear) struct clusters clusters = {0};
    clusters_add_text(&clusters, glyph_run_font(run), text, size);
    AUTO_FREE struct bidi_place *places = arrange(run, &clusters);

    struct shaper shaper = {.run = run};
    for (size_t i = 0; i < clusters.count; i++) {
        struct cluster *cluster = &clusters.list[places[i].index];
        if (cluster->text) {
            cluster->is_lost = !add_cluster(&shaper, cluster, (int32_t)places[i].form);
            shaper.previous = cluster->head;
        }
    }
    for (size_t i = 0; i < clusters.count; i++)
        if (clusters.list[i].is_lost)
            missing_add(missing, clusters.list[i].text, strlen(clusters.list[i].text));
}

/*
 * The fast path: printable ASCII is already normalised, and each byte is a cluster. Returns false
 * for any other text.
 */
static bool shape_ascii(struct glyph_run *run, const uint8_t *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (text[i] < ' ' || text[i] > '~' || !glyph_run_append(run, text[i])) {
            glyph_run_truncate(run, 0);
            return false;
        }
    }
    return true;
}

struct glyph_run *glyph_run_new(struct font *font, const char *text, size_t size,
                                struct missing *missing)
{
    struct glyph_run *run = glyph_run_begin(font, size);
    if (!shape_ascii(run, (const uint8_t *)text, size))
        shape_unicode(run, text, size, missing);
    return run;
}
