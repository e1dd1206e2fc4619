#include "api/homeassistant/preview.h"

#include "api/view/view.h"
#include "daemon/util/buffer.h"

enum { PAGES_SHOWN_MAX = 8, GAP_PX = 2, SIDE_PX = 640, SQUARE_PX_MIN = 2, SQUARE_PX_MAX = 16 };

/* The items in the picture. All pages are shown together, so a page change does not outdate it. */
struct subjects {
    const struct item *items[PAGES_SHOWN_MAX];
    size_t count;
};

static void add_pages(struct subjects *subjects, const struct playlist *playlist)
{
    const struct page *pinned = playlist_pinned(playlist);
    for (size_t i = 0; i < playlist->count && subjects->count < PAGES_SHOWN_MAX; i++) {
        const struct page *page = &playlist->pages[i];
        if (pinned ? page == pinned : !page->is_skipped)
            subjects->items[subjects->count++] = page_item(page);
    }
}

static struct subjects subjects_of(const struct panel *panel)
{
    struct subjects subjects = {0};
    enum showing showing = panel_showing(panel);
    if (showing == SHOWING_NOTIFICATION)
        subjects.items[subjects.count++] = panel_notification(panel)->item;
    else if (showing == SHOWING_DEFAULT)
        subjects.items[subjects.count++] = panel_default(panel);
    else if (showing == SHOWING_PAGE)
        add_pages(&subjects, panel_playlist(panel));
    return subjects;
}

/*
 * A cheap digest that changes whenever the contents may have. Without a command or a reading, an
 * item can only give way to another one that is already there, or to dashes.
 */
static uint64_t stamp_of(const struct panel *panel, const struct subjects *subjects)
{
    uint64_t facts[] = {panel_revision(panel), panel_reading_count(panel), panel_showing(panel)};
    uint64_t stamp = digest_add(DIGEST_START, facts, sizeof facts);
    for (size_t i = 0; i < subjects->count; i++)
        stamp = digest_add(stamp, &(uintptr_t){(uintptr_t)subjects->items[i]}, sizeof(uintptr_t));
    return stamp;
}

/* Draws an item as it first appears, with any scrolling text at its start. `item` may be NULL. */
static struct bitmap *draw_still(const struct panel *panel, const struct item *item,
                                 int64_t wall_us)
{
    AUTO(bitmap_free)
    struct bitmap *area = bitmap_new(panel_config(panel)->width, panel_config(panel)->height);
    /* A colon that blinks is lit at the start of a second. */
    if (item)
        panel_draw_still(panel, item, wall_us - wall_us % US_PER_S, area);
    return pixels_of(panel_pattern(panel) ? panel_pattern(panel)->bitmap : area,
                     panel_config(panel));
}

/*
 * The digest includes the pixels, because a reload can change how the same content looks. They are
 * drawn at a fixed time, so that a clock does not change the digest.
 */
static uint64_t contents_of(const struct panel *panel, const struct subjects *subjects)
{
    uint64_t digest = DIGEST_START;
    for (size_t i = 0; i < MAX(subjects->count, 1U); i++) {
        const struct item *item = subjects->items[i];
        AUTO(bitmap_free) struct bitmap *still = draw_still(panel, item, WALL_CLOCK_SET_US);
        uint64_t facts[] = {item ? content_digest(item->content) : 0, still->width};
        digest = digest_add(digest, facts, sizeof facts);
        digest =
            digest_add(digest, still->cells, sizeof *still->cells * still->width * still->height);
    }
    return digest;
}

static void draw(const struct panel *panel, const struct subjects *subjects, int64_t wall_us,
                 struct buffer *png)
{
    int count = MAX((int)subjects->count, 1);
    AUTO(bitmap_free) struct bitmap *sheet = NULL;
    for (int i = 0; i < count; i++) {
        AUTO(bitmap_free) struct bitmap *still = draw_still(panel, subjects->items[i], wall_us);
        int pitch_px = still->height + GAP_PX;
        sheet = sheet ? sheet : bitmap_new(still->width, count * pitch_px - GAP_PX);
        bitmap_blit(sheet, still, 0, i * pitch_px);
    }
    int square_px = SIDE_PX / MAX(sheet->width, sheet->height);
    buffer_clear(png);
    picture_write_png(sheet, CLAMP(square_px, SQUARE_PX_MIN, SQUARE_PX_MAX), png);
}

void preview_clear(struct preview *preview)
{
    buffer_clear(&preview->png);
}

void preview_note_retained(struct preview *preview, const void *png, size_t size)
{
    preview->retained = size ? digest_add(DIGEST_START, png, size) : 0;
}

bool preview_update(struct preview *preview, const struct panel *panel, int64_t now_us,
                    int64_t wall_us, int64_t *due_us)
{
    if (now_us < preview->quiet_until_us) {
        *due_us = MIN(*due_us, preview->quiet_until_us);
        return false;
    }
    struct subjects subjects = subjects_of(panel);
    uint64_t stamp = stamp_of(panel, &subjects);
    if (preview->stamp != stamp) {
        uint64_t contents = contents_of(panel, &subjects);
        if (contents != preview->contents)
            draw(panel, &subjects, wall_us, &preview->png);
        preview->stamp = stamp;
        preview->contents = contents;
    }

    uint64_t before = preview->retained;
    preview_note_retained(preview, preview->png.bytes, preview->png.size);
    if (preview->retained == before)
        return false;
    preview->quiet_until_us = now_us + PREVIEW_INTERVAL_US;
    return true;
}
