#include "daemon/font/cluster.h"

#include <assert.h>

#include "daemon/font/bidi.h"

/* In code points. No real cluster is longer, and normalising takes quadratic time. */
#define MAX_CLUSTER_LENGTH 32
/* The ligatures of whole phrases are longer, and would make a text up to 18 times as long. */
#define MAX_LIGATURE_LENGTH 4

enum {
    NON_JOINER = 0x200C,
    JOINER = 0x200D,
    HALF_WIDTH_VOICED = 0xFF9E,
    HALF_WIDTH_SEMI_VOICED = 0xFF9F,
};

static bool is_invisible(int32_t codepoint)
{
    return codepoint != '\t' &&
           (is_in_categories(codepoint, UTF8PROC_CATEGORY_CC, UTF8PROC_CATEGORY_CF) ||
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

static void append(struct clusters *clusters, struct cluster cluster)
{
    if (clusters->count == clusters->capacity) {
        clusters->capacity = 2 * clusters->capacity + 16;
        clusters->list = xreallocarray(clusters->list, clusters->capacity, sizeof cluster);
    }
    clusters->list[clusters->count++] = cluster;
}

static void note_follower(struct cluster *cluster, int32_t codepoint)
{
    if (is_mark(codepoint))
        cluster->has_marks = true;
    else if (!cluster->voicing &&
             (codepoint == HALF_WIDTH_VOICED || codepoint == HALF_WIDTH_SEMI_VOICED))
        cluster->voicing = codepoint;
    else
        cluster->has_more = true;
}

/* Takes ownership of `normal`. */
static void add_normalised(struct clusters *clusters, uint8_t *normal, size_t size)
{
    struct cluster cluster = {0};
    int32_t codepoint = 0;
    for (size_t at = 0; at < size;) {
        at += utf8proc_iterate(normal + at, size - at, &codepoint);
        if (is_invisible(codepoint))
            continue;
        if (cluster.text)
            note_follower(&cluster, codepoint);
        else
            cluster = (struct cluster){.text = (char *)normal, .head = codepoint};
    }
    if (cluster.text)
        append(clusters, cluster);
    else
        free(normal);
    /* Persian parts two letters of a word with a non-joiner, which ends the first one's cluster. */
    if (!cluster.text || codepoint == NON_JOINER || codepoint == JOINER)
        append(clusters, (struct cluster){.head = codepoint});
}

static size_t normalise(const uint8_t *text, size_t size, utf8proc_option_t form, uint8_t **normal)
{
    utf8proc_ssize_t normal_size = utf8proc_map(text, size, normal, form);
    if (normal_size < 0) /* the text is valid, so memory has run out */
        abort();
    return normal_size;
}

static bool starts_with_lacking_ligature(struct font *font, const uint8_t *text, size_t size)
{
    int32_t codepoint = 0;
    utf8proc_iterate(text, size, &codepoint);
    if (!utf8proc_get_property(codepoint)->decomp_type || !bidi_is_right_to_left(codepoint) ||
        font_has_glyph(font, codepoint))
        return false;
    int32_t letters[MAX_LIGATURE_LENGTH];
    int unused_boundary = 0;
    return utf8proc_decompose_char(codepoint, letters, COUNT_OF(letters),
                                   UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT,
                                   &unused_boundary) <= MAX_LIGATURE_LENGTH;
}

static void add_cluster(struct clusters *clusters, const uint8_t *text, size_t size)
{
    uint8_t *normal = NULL;
    size_t normal_size = normalise(text, size, NFC, &normal);
    add_normalised(clusters, normal, normal_size);
}

/* The letters must be known before the line is put in order, so that they take part in that. */
static void add_ligature(struct clusters *clusters, const uint8_t *text, size_t size)
{
    AUTO_FREE uint8_t *letters = NULL;
    size_t letters_size = normalise(text, size, NFC | UTF8PROC_COMPAT, &letters);
    for (size_t at = 0, step; at < letters_size; at += step) {
        size_t kept_size = 0;
        step = cluster_measure(letters + at, letters_size - at, &kept_size);
        add_cluster(clusters, letters + at, kept_size);
    }
}

/* Normalising never moves the edge of a cluster, so it can be done to each in turn. */
void clusters_add_text(struct clusters *clusters, struct font *font, const char *text, size_t size)
{
    const uint8_t *bytes = (const uint8_t *)text;
    for (size_t at = 0, step; at < size; at += step) {
        size_t kept_size = 0;
        step = cluster_measure(bytes + at, size - at, &kept_size);
        if (starts_with_lacking_ligature(font, bytes + at, kept_size))
            add_ligature(clusters, bytes + at, kept_size);
        else
            add_cluster(clusters, bytes + at, kept_size);
    }
}

void clusters_clear(struct clusters *clusters)
{
    while (clusters->count)
        free(clusters->list[--clusters->count].text);
    free(clusters->list);
    *clusters = (struct clusters){0};
}
