/* Chooses the glyphs for a text, one grapheme cluster at a time. */
#include <assert.h>
#include <string.h>
#include <utf8proc.h>

#include "daemon/font/glyph.h"

#define NFC (UTF8PROC_COMPOSE | UTF8PROC_STABLE)
#define MAX_DECOMPOSITION 18 /* code points: Unicode's longest, of U+FDFA */
/* In code points. No real cluster is longer, and normalising takes quadratic time. */
#define MAX_CLUSTER_LENGTH 32

/* What matters of a cluster, once its invisible characters are left out. */
struct cluster {
    int32_t head;   /* 0 if nothing is visible */
    bool has_marks; /* accents that have no composed form follow the head */
    bool has_more;  /* something else follows, such as an emoji modifier or half a flag */
};

struct shaper {
    struct glyph_run *run;
    int32_t previous; /* the head of the last visible cluster */
};

static bool is_in(int32_t codepoint, utf8proc_category_t first, utf8proc_category_t last)
{
    utf8proc_category_t category = utf8proc_category(codepoint);
    return category >= first && category <= last;
}

static bool is_letter(int32_t codepoint)
{
    return is_in(codepoint, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO);
}

static bool is_digit(int32_t codepoint)
{
    return utf8proc_category(codepoint) == UTF8PROC_CATEGORY_ND;
}

static bool is_mark(int32_t codepoint)
{
    return is_in(codepoint, UTF8PROC_CATEGORY_MN, UTF8PROC_CATEGORY_ME);
}

static bool is_invisible(int32_t codepoint)
{
    return codepoint != '\t' && (is_in(codepoint, UTF8PROC_CATEGORY_CC, UTF8PROC_CATEGORY_CF) ||
                                 utf8proc_get_property(codepoint)->ignorable);
}

/*
 * Returns the size in bytes of the cluster that starts `text`. `kept_size` receives the size of its
 * first MAX_CLUSTER_LENGTH code points.
 */
static size_t cluster_measure(const uint8_t *text, size_t size, size_t *kept_size)
{
    int32_t state = 0;
    int32_t previous = 0;
    size_t used = 0;
    for (size_t length = 0; used < size; length++) {
        int32_t codepoint = 0;
        utf8proc_ssize_t step = utf8proc_iterate(text + used, size - used, &codepoint);
        assert(step > 0);
        if (length && utf8proc_grapheme_break_stateful(previous, codepoint, &state))
            break;
        used += step;
        previous = codepoint;
        if (length < MAX_CLUSTER_LENGTH)
            *kept_size = used;
    }
    return used;
}

static struct cluster cluster_read(const uint8_t *text, size_t size)
{
    struct cluster cluster = {0};
    for (size_t at = 0; at < size;) {
        int32_t codepoint = 0;
        at += utf8proc_iterate(text + at, size - at, &codepoint);
        if (is_invisible(codepoint))
            continue;
        if (!cluster.head)
            cluster.head = codepoint;
        else if (is_mark(codepoint))
            cluster.has_marks = true;
        else
            cluster.has_more = true;
    }
    return cluster;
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

    for (utf8proc_ssize_t count = whole; count > 0; count--) {
        if (add_recomposed(shaper->run, parts, count))
            return count == whole;
        if (!is_letter(parts[0]) || !is_mark(parts[count - 1]))
            break;
    }
    glyph_run_append(shaper->run, PLACEHOLDER_CODEPOINT);
    return false;
}

/* Returns whether the meaning was kept. */
static bool add_cluster(struct shaper *shaper, const struct cluster *cluster)
{
    bool bears_marks = is_letter(cluster->head) || is_digit(cluster->head);
    if (cluster->has_more || (cluster->has_marks && !bears_marks)) {
        glyph_run_append(shaper->run, PLACEHOLDER_CODEPOINT);
        return false;
    }
    bool kept = add_all(shaper->run, &cluster->head, 1) || add_decomposed(shaper, cluster->head);
    return kept && !cluster->has_marks;
}

static void shape_cluster(struct shaper *shaper, const uint8_t *text, size_t size,
                          struct missing *missing)
{
    AUTO_FREE uint8_t *normal = NULL;
    utf8proc_ssize_t normal_size = utf8proc_map(text, size, &normal, NFC);
    if (normal_size < 0) /* the text is valid, so memory has run out */
        abort();

    struct cluster cluster = cluster_read(normal, normal_size);
    if (!cluster.head)
        return;
    if (!emoji_append(shaper->run, cluster.head, (const char *)normal) &&
        !add_cluster(shaper, &cluster))
        missing_add(missing, (const char *)normal, normal_size);
    shaper->previous = cluster.head;
}

/* Normalising never moves the edge of a cluster, so it can be done to each in turn. */
static void shape_unicode(struct glyph_run *run, const uint8_t *text, size_t size,
                          struct missing *missing)
{
    struct shaper shaper = {.run = run};
    for (size_t at = 0; at < size;) {
        size_t kept_size = 0;
        size_t cluster_size = cluster_measure(text + at, size - at, &kept_size);
        shape_cluster(&shaper, text + at, kept_size, missing);
        at += cluster_size;
    }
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
        shape_unicode(run, (const uint8_t *)text, size, missing);
    return run;
}
