#include "daemon/render/text/lettering.h"
#include "daemon/render/text/segments.h"

enum {
    DOTS = CELL_POINT | CELL_COLON,
    /* What a dot looks like in a cell of its own that lacks its LED. */
    DRAWN_POINT = SEGMENT_D,
    DRAWN_COLON = SEGMENT_A | SEGMENT_D,
};

/* One way to lay the text. */
struct attempt {
    const struct spelling *text;
    const uint16_t *leds; /* the LEDs of each digit, starting where the text starts */
    int led_count;
    uint16_t common_leds; /* the LEDs assumed for digits past `led_count` */
    bool drops_time_colons;
    enum strictness strictness;
    bool hides_colons;
};

/* An index off either end, even one that has wrapped below 0, is no numeral. */
static bool is_numeral(const struct spelling *text, size_t index)
{
    return index < text->count && text->symbols[index].is_numeral;
}

/* As in 9:41 or 12:34:56, but not in a score such as 2:1. */
static bool is_time_colon(const struct spelling *text, size_t index)
{
    return text->symbols[index].cell == CELL_COLON && is_numeral(text, index - 1) &&
           is_numeral(text, index + 1) && is_numeral(text, index + 2) &&
           !is_numeral(text, index + 3);
}

/*
 * Returns which of `leds` shows a dot, or 0. A point and a colon can stand in for each other,
 * except before a numeral, where that would read as a different number. A time's colon always can.
 */
static uint16_t led_for_dot(const struct spelling *text, size_t index, uint16_t leds)
{
    uint16_t dot = text->symbols[index].cell;
    if (leds & dot)
        return dot;
    return !is_numeral(text, index + 1) || is_time_colon(text, index) ? leds & DOTS : 0;
}

static uint16_t leds_at(const struct attempt *attempt, int x)
{
    return x < attempt->led_count ? attempt->leds[x] : attempt->common_leds;
}

static uint16_t lone_cell(uint16_t cell, uint16_t leds)
{
    if (!(cell & DOTS) || (cell & leds))
        return cell;
    return cell == CELL_POINT ? DRAWN_POINT : DRAWN_COLON;
}

/* Whether a symbol that gets the digit at `x` to itself meets the attempt's strictness there. */
static bool is_faithful(const struct attempt *attempt, uint16_t symbol, int x)
{
    uint16_t leds = leds_at(attempt, x);
    if (attempt->strictness == STRICT_DOTS && (symbol & DOTS))
        return false;
    return attempt->strictness == STRICT_NOT || !(lone_cell(symbol, leds) & ~leds);
}

/*
 * Returns the number of cells used, or -1 if the strictness is not met. `cells` must have space for
 * one cell per symbol.
 */
static int lay(const struct attempt *attempt, uint16_t *cells)
{
    const struct spelling *text = attempt->text;
    int length = 0;
    for (size_t i = 0; i < text->count; i++) {
        uint16_t cell = text->symbols[i].cell;
        bool may_merge = (cell & DOTS) && length && !(text->symbols[i - 1].cell & DOTS);
        uint16_t led = may_merge ? led_for_dot(text, i, leds_at(attempt, length - 1)) : 0;
        bool hidden = attempt->hides_colons && cell == CELL_COLON;
        if (led) {
            cells[length - 1] |= hidden ? 0 : led;
        } else if (!attempt->drops_time_colons || !is_time_colon(text, i)) {
            if (!is_faithful(attempt, cell, length))
                return -1;
            cells[length] = hidden ? 0 : lone_cell(cell, leds_at(attempt, length));
            length++;
        }
    }
    return length;
}

static struct attempt attempt_at(struct attempt attempt, const struct surface *surface, int x)
{
    attempt.leds = surface->leds + x;
    attempt.led_count = surface->width - x;
    return attempt;
}

/*
 * A text's length depends on where it starts, so this tries each start. The best is the nearest to
 * the alignment, and then the shortest. Returns -1 if the text fits nowhere.
 */
static int best_start(struct attempt attempt, const struct surface *surface, enum align align,
                      uint16_t *scratch)
{
    int best = -1, best_miss = 0, best_length = 0;
    /* At most every second symbol merges. */
    int length_min = (attempt.text->count + 1) / 2;
    for (int x = 0; x + length_min <= surface->width; x++) {
        attempt = attempt_at(attempt, surface, x);
        int length = lay(&attempt, scratch);
        int miss = abs(x - align_offset(align, length, surface->width));
        if (length >= 0 && x + length <= surface->width &&
            (best < 0 || miss < best_miss || (miss == best_miss && length < best_length))) {
            best = x;
            best_miss = miss;
            best_length = length;
        }
    }
    return best;
}

static struct bitmap *bitmap_from_cells(const uint16_t *cells, int length, int x, int width)
{
    struct bitmap *bitmap = bitmap_new(width, 1);
    for (int i = 0; i < length; i++)
        bitmap_set(bitmap, x + i, 0, cells[i]);
    return bitmap;
}

/* A time such as 9:59 must not have a digit for its colon if 10:00 could not. */
static bool only_just_has_colon(struct attempt attempt, uint16_t *cells)
{
    bool has_short_hour = attempt.text->count > 1 && is_time_colon(attempt.text, 1);
    return has_short_hour && lay(&attempt, cells) == attempt.led_count &&
           !led_for_dot(attempt.text, 1, leds_at(&attempt, 0)) && !(leds_at(&attempt, 1) & DOTS);
}

/* NULL if the text fits nowhere. */
static struct bitmap *lay_standing(struct attempt attempt, const struct surface *surface,
                                   enum align align, uint16_t *cells)
{
    int x = best_start(attempt, surface, align, cells);
    if (x < 0 || (x == 0 && only_just_has_colon(attempt_at(attempt, surface, 0), cells))) {
        /* A clock is better still and without its colon than scrolling. */
        attempt.drops_time_colons = true;
        x = best_start(attempt, surface, align, cells);
    }
    if (x < 0)
        return NULL;
    attempt = attempt_at(attempt, surface, x);
    return bitmap_from_cells(cells, lay(&attempt, cells), x, surface->width);
}

struct bitmap *digits_lay_out(const char *text, const struct surface *surface,
                              const struct lettering *lettering, bool *stands,
                              struct missing *missing)
{
    const struct spelling spelling = segments_spell(text, surface_has_fourteen(surface), missing);
    AUTO_FREE struct symbol *symbols = spelling.symbols;
    AUTO_FREE uint16_t *cells = NEW_ARRAY(uint16_t, spelling.count);
    struct attempt attempt = {.text = &spelling,
                              .common_leds = DOTS,
                              .strictness = lettering->strictness,
                              .hides_colons = lettering->hides_colons};
    for (int x = 0; x < surface->width; x++)
        attempt.common_leds &= surface->leds[x];

    struct bitmap *standing = lettering->scroll == SCROLL_LOOP
                                  ? NULL
                                  : lay_standing(attempt, surface, lettering->align, cells);
    *stands = standing != NULL;
    if (standing)
        return standing;
    /* A moving text passes every digit, so it may use only the LEDs that all of them have. */
    attempt.strictness = STRICT_NOT;
    int length = lay(&attempt, cells);
    return bitmap_from_cells(cells, length, 0, length);
}
