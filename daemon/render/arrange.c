#include "daemon/render/arrange.h"

#include "daemon/icon/icons.h"
#include "daemon/render/text/lettering.h"
#include "daemon/render/text/lines.h"

enum {
    ICON_PX = 8,
    LINE_PX = 8,         /* the rows of a text that has something else below it */
    STACK_ROWS_MIN = 12, /* two lines of the small font */
    SLIT_PX = 16,
    THICK_BAR_ROWS_MIN = 16,
    WORDS_BESIDE_CHART_MAX_PX = 32,
    /* The widths that a number with its history needs more than it needs an icon. */
    HISTORY_BESIDE_MIN_PX = 32,
    HISTORY_BELOW_MIN_PX = 20,
    BAR_BESIDE_WORDS_DIGITS_MIN = 8,
};

/* What differs between the two kinds of surface. */
static const struct habits {
    int margin;         /* kept dark beside a picture */
    int word_gap;       /* between a text and its number */
    int text_width_min; /* enough for one character */
    enum align picture_align;
    enum feature lacking; /* whatever is placed */
} matrix_habits = {1, 2, 5, ALIGN_CENTER},
  digit_habits = {0, 1, 1, ALIGN_START, FEATURE_GLYPHS | FEATURE_VALIGN};

/* Each place_ function takes its part from the area that remains. */
struct arranger {
    const struct content *content;
    const struct surface *surface;
    const struct habits *habits;
    struct lettering lettering;
    struct rect remaining;
    bool over_picture;
    enum squeeze squeeze;
    bool history_is_cramped;
    struct arrangement done;
};

/* Each returns the part that it cuts off. What remains loses a gap as well. */
static struct rect cut_left(struct rect *remaining, int width, int gap)
{
    struct rect part = {remaining->x, remaining->y, width, remaining->height};
    int taken = MIN(width + gap, remaining->width);
    remaining->x += taken;
    remaining->width -= taken;
    return part;
}

static struct rect cut_top(struct rect *remaining, int height)
{
    struct rect part = {remaining->x, remaining->y, remaining->width, height};
    remaining->y += height;
    remaining->height -= height;
    return part;
}

static struct surface surface_of(const struct arranger *self, struct rect area)
{
    const struct surface *whole = self->surface;
    return (struct surface){whole->digits, area.width, area.height,
                            whole->digits ? whole->leds + area.x : NULL, whole->assets};
}

static void add(struct arranger *self, struct widget *widget, struct rect area)
{
    self->done.parts[self->done.count++] = (struct placed_widget){widget, area, self->over_picture};
    self->squeeze = MAX(self->squeeze, widget->squeeze);
    self->done.lacking |= widget->lacking;
}

static void provide(struct arranger *self, enum feature features)
{
    self->done.lacking &= ~features | self->habits->lacking;
}

/* What a content needs room for, and what it has only once something is placed. */
static enum feature features_to_provide(const struct content *content)
{
    return (content_has_text(content) ? FEATURE_TEXT : 0) | (content->icon ? FEATURE_ICON : 0) |
           (content->progress ? FEATURE_PROGRESS : 0) | (content->history ? FEATURE_HISTORY : 0) |
           (content->number || content->clock ? 0 : FEATURE_LOCALE) | FEATURE_LINES |
           FEATURE_GLYPHS | FEATURE_ALIGN | FEATURE_VALIGN | FEATURE_SCROLL | FEATURE_MOTION;
}

static enum feature features_of_scrolling(const struct content *content)
{
    return FEATURE_SCROLL | (content->scroll == SCROLL_OFF ? 0 : FEATURE_MOTION);
}

static bool has_value(const struct content *content)
{
    return content->number || content->clock || content->timer;
}

static bool has_chart(const struct arranger *self)
{
    return self->content->chart || (self->content->history && !self->surface->digits);
}

static bool has_words(const struct content *content)
{
    return content_has_text(content) || has_value(content);
}

/* If too little space would be left for the rest, an icon is omitted and a picture goes behind. */
static void place_picture(struct arranger *self, const struct picture *picture, bool is_icon)
{
    const struct content *content = self->content;
    const struct habits *habits = self->habits;
    struct rect part = self->remaining;
    bool shares = content_has_body(content);
    if (shares && is_icon && part.width <= part.height && part.height - picture->height >= LINE_PX)
        part = cut_top(&self->remaining, picture->height);
    else if (shares && part.width - picture->width - habits->margin >= habits->text_width_min)
        part = cut_left(&self->remaining, picture->width, habits->margin);
    else if (shares && is_icon)
        return;

    int x =
        align_offset(align_or(content->align, habits->picture_align), picture->width, part.width);
    int y = align_offset(align_or(content->valign, ALIGN_CENTER), picture->height, part.height);
    bool has_panel = !self->remaining.x && !self->remaining.y;
    if (has_panel && !is_icon && !self->surface->digits && content_scrolls_picture(content)) {
        add(self, scrolling_picture_widget_new(picture, content->scroll, x, self->surface),
            (struct rect){0, y, part.width, picture->height});
        provide(self, features_of_scrolling(content));
    } else {
        add(self, picture_widget_new(picture),
            (struct rect){x, y, picture->width, picture->height});
    }
    self->over_picture = has_panel;
    provide(self, (is_icon ? FEATURE_ICON : 0) | (self->remaining.x ? 0 : FEATURE_ALIGN) |
                      (self->remaining.y ? 0 : FEATURE_VALIGN));
}

static void place_icon(struct arranger *self)
{
    struct icons *icons = self->surface->assets.icons;
    int size_px = content_has_body(self->content) ? MAX(self->remaining.width / 3, ICON_PX)
                                                  : self->remaining.width;
    const struct picture *icon =
        icons ? icons_find(icons, self->content->icon, MIN(size_px, self->remaining.height)) : NULL;
    self->done.lacks_icon = !icon;
    if (icon)
        place_picture(self, icon, true);
    else
        provide(self, FEATURE_ICON); /* it is reported as missing instead */
}

static void place_progress(struct arranger *self)
{
    struct rect bar = self->remaining;
    if (has_words(self->content) && self->surface->digits) {
        if (bar.width < BAR_BESIDE_WORDS_DIGITS_MIN)
            return;
        self->remaining = cut_left(&bar, bar.width / 2, 1);
    } else if (has_words(self->content) || has_chart(self)) {
        int rows = bar.height >= THICK_BAR_ROWS_MIN ? 3 : 1;
        self->remaining = cut_top(&bar, bar.height - rows);
        /* A font leaves a dark row of its own, and a chart does not. */
        self->remaining.height -= has_chart(self) && self->remaining.height > 1;
    }
    struct surface surface = surface_of(self, bar);
    add(self, progress_widget_new(self->content->progress, &surface), bar);
    provide(self, FEATURE_PROGRESS);
}

static struct rect cut_line(struct rect *remaining)
{
    return cut_top(remaining, MIN(remaining->height / 2, LINE_PX));
}

static void place_chart(struct arranger *self)
{
    struct rect area = self->remaining;
    int width_min = area.height >= STACK_ROWS_MIN ? HISTORY_BELOW_MIN_PX : HISTORY_BESIDE_MIN_PX;
    self->history_is_cramped = self->content->history && area.width < width_min;
    if (has_words(self->content))
        self->remaining =
            area.height >= STACK_ROWS_MIN
                ? cut_line(&area)
                : cut_left(&area, MIN(area.width * 5 / 8, WORDS_BESIDE_CHART_MAX_PX), 1);
    struct surface surface = surface_of(self, area);
    if (self->content->chart) {
        add(self, chart_widget_new(self->content->chart, &surface), area);
    } else if (area.width > 0 && area.height > 0) {
        add(self, history_widget_new(self->content->history), area);
        self->done.history_columns = area.width;
        provide(self, FEATURE_HISTORY);
    }
}

/* Padding alone does not make a text scroll. */
static struct caption *caption_in(struct arranger *self, struct rect area)
{
    struct surface surface = surface_of(self, area);
    const char *text = self->content->text;
    AUTO(caption_free)
    struct caption *padded = caption_new(text, &self->lettering, &surface, &self->done.missing);
    AUTO_FREE char *trimmed = lines_trim(text);
    if (caption_fits(padded) || self->lettering.scroll != SCROLL_AUTO || text_equal(trimmed, text))
        return TAKE(padded);
    AUTO(caption_free)
    struct caption *bare = caption_new(trimmed, &self->lettering, &surface, NULL);
    return caption_fits(bare) ? TAKE(bare) : TAKE(padded);
}

static struct widget *value_in(struct arranger *self, struct rect area)
{
    struct surface surface = surface_of(self, area);
    struct lettering lettering = self->lettering;
    /* Where there is a text, the scroll mode is meant for that. */
    if (content_has_text(self->content))
        lettering.scroll = SCROLL_AUTO;
    if (self->content->timer)
        return timer_widget_new(self->content, &lettering, &surface);
    return (self->content->number ? number_widget_new : clock_widget_new)(
        self->content, &lettering, &surface, &self->done.missing);
}

static struct placed_widget value_leaving(struct arranger *self, int share)
{
    struct rect area = self->remaining;
    cut_left(&area, share, share ? self->habits->word_gap : 0);
    return (struct placed_widget){value_in(self, area), area};
}

/*
 * Places the value so as to leave space for the whole text, or else a third of the width for the
 * text to scroll in, whichever squeezes the value less.
 */
static struct placed_widget value_beside(struct arranger *self, int text_length)
{
    struct placed_widget best = value_leaving(self, text_length);
    int part = self->remaining.width / 3;
    if (best.widget->squeeze != SQUEEZE_NONE && part < text_length) {
        struct placed_widget other = value_leaving(self, part);
        bool is_better = other.widget->squeeze < best.widget->squeeze;
        widget_free(is_better ? best.widget : other.widget);
        best = is_better ? other : best;
    }
    if (best.widget->squeeze <= SQUEEZE_ROUNDED)
        return best;
    widget_free(best.widget);
    return value_leaving(self, 0);
}

static int width_left_of(const struct arranger *self, struct placed_widget value)
{
    return value.area.x + caption_left(value.widget->caption) - self->habits->word_gap -
           self->remaining.x;
}

/* The value is at the right. Both use a smaller font if the text would get only a narrow slit. */
static void place_value_beside_text(struct arranger *self)
{
    self->lettering.align = ALIGN_END;
    AUTO(caption_free) struct caption *text = caption_in(self, self->remaining);
    int length = self->remaining.width - caption_left(text);
    struct placed_widget value = value_beside(self, length);
    if (width_left_of(self, value) < MIN(length, SLIT_PX) &&
        lettering_shrink(&self->lettering, text)) {
        widget_free(value.widget);
        AUTO(caption_free) struct caption *smaller = caption_in(self, self->remaining);
        value = value_beside(self, self->remaining.width - caption_left(smaller));
    }
    add(self, value.widget, value.area);
    self->remaining.width = width_left_of(self, value);
    self->lettering.align =
        align_or(self->content->align, caption_is_right_to_left(text) ? ALIGN_END : ALIGN_START);
    self->lettering.line_px_max = caption_line_px(value.widget->caption);
}

static void place_words(struct arranger *self)
{
    provide(self, FEATURE_GLYPHS | FEATURE_ALIGN | FEATURE_VALIGN);
    if (self->content->clock || self->content->timer)
        provide(self, content_has_text(self->content) ? FEATURE_MOTION
                                                      : features_of_scrolling(self->content));
    if (!content_has_text(self->content)) {
        add(self, value_in(self, self->remaining), self->remaining);
        return;
    }
    if (has_value(self->content) && self->remaining.height >= STACK_ROWS_MIN) {
        struct rect area = self->remaining;
        self->remaining = cut_line(&area);
        add(self, value_in(self, area), area);
    } else if (has_value(self->content)) {
        place_value_beside_text(self);
        if (self->remaining.width < self->habits->text_width_min) {
            self->squeeze = SQUEEZE_HARD;
            return;
        }
    }
    struct surface surface = surface_of(self, self->remaining);
    if (self->content->shrinks_text)
        lettering_fit(&self->lettering, self->content->text, &surface);
    add(self,
        self->content->wraps ? paragraph_widget_new(self->content->text, &self->lettering, &surface,
                                                    &self->done.missing)
                             : text_widget_new(caption_in(self, self->remaining)),
        self->remaining);
    provide(self, FEATURE_TEXT | FEATURE_LINES | features_of_scrolling(self->content));
}

static struct arranger arrange_with(const struct content *content, const struct surface *surface,
                                    bool with_icon)
{
    const struct rect whole = {0, 0, surface->width, surface->height};
    struct fonts *fonts = surface->assets.fonts;
    struct arranger self = {
        .content = content,
        .surface = surface,
        .habits = surface->digits ? &digit_habits : &matrix_habits,
        .lettering = {fonts, content->font ? fonts_find(fonts, content->font) : NULL,
                      .align = content->align, .valign = content->valign,
                      .scroll = content->scroll},
        .remaining = whole,
        .done.lacking = features_to_provide(content),
    };
    if (content->picture)
        place_picture(&self, content->picture, false);
    else if (with_icon)
        place_icon(&self);
    if (content->progress)
        place_progress(&self);
    if (has_chart(&self))
        place_chart(&self);
    if (has_words(content))
        place_words(&self);
    self.over_picture = false;
    if (content->shape_count)
        add(&self, drawing_widget_new(content, surface, &self.done.missing), whole);
    return self;
}

struct arrangement arrange(const struct content *content, const struct surface *surface)
{
    bool with_icon = content->icon && !surface->digits;
    struct arranger first = arrange_with(content, surface, with_icon);
    if (!with_icon || (first.squeeze != SQUEEZE_HARD && !first.history_is_cramped))
        return first.done;

    /* Drop the icon if that lets the value or its text fit, or if a history needs the room. */
    struct arranger second = arrange_with(content, surface, false);
    bool is_better = second.squeeze != SQUEEZE_HARD || first.history_is_cramped;
    arrangement_clear(is_better ? &first.done : &second.done);
    return is_better ? second.done : first.done;
}

void arrangement_clear(struct arrangement *arrangement)
{
    while (arrangement->count)
        widget_free(arrangement->parts[--arrangement->count].widget);
    missing_clear(&arrangement->missing);
}
