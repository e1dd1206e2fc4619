/* What a panel is asked to show. */
#pragma once

#include "daemon/picture/picture.h"
#include "daemon/render/decimal.h"
#include "daemon/topology.h"

#define TEXT_CHARACTERS_MAX 4096
#define CHART_VALUES_MAX 1024
#define SHAPES_MAX 256
#define COORDINATE_MAX 10000

enum align {
    ALIGN_AUTO, /* the default for this kind of content and surface */
    ALIGN_START,
    ALIGN_CENTER,
    ALIGN_END,
};

enum scroll {
    SCROLL_AUTO,   /* loop if the text does not fit, else stand still */
    SCROLL_LOOP,   /* scroll continuously, even if the text fits */
    SCROLL_BOUNCE, /* to its end and back, if it does not fit */
    SCROLL_ONCE,   /* to its end, and stay there */
    SCROLL_OFF,    /* clipped */
};

/* What a key depends on in order to have an effect. A layout says which of these it lacks. */
enum feature {
    FEATURE_TEXT = 1 << 0,     /* room for the text, */
    FEATURE_ICON = 1 << 1,     /* the icon, */
    FEATURE_PROGRESS = 1 << 2, /* the bar, */
    FEATURE_UNIT = 1 << 3,     /* or the unit */
    FEATURE_GLYPHS = 1 << 4,   /* a text, number or clock on a matrix */
    FEATURE_ALIGN = 1 << 5,    /* something that can move sideways in its place, */
    FEATURE_VALIGN = 1 << 6,   /* or up and down */
    FEATURE_SCROLL = 1 << 7,   /* something that the scroll mode applies to */
    FEATURE_MOTION = 1 << 8,   /* something that scrolls if it is long enough */
    FEATURE_COLON = 1 << 9,    /* a colon for a blinking clock */
    FEATURE_AREA = 1 << 10,    /* an inside to every filled shape */
    FEATURE_IMAGE = 1 << 11,   /* an image that is yet to be decoded */
    FEATURE_TURN = 1 << 12,    /* a turn that ends by itself */
    FEATURE_HISTORY = 1 << 13, /* pixels for the chart of a history */
    FEATURE_LINES = 1 << 14,   /* a text to break into lines */
    FEATURE_PREFIX = 1 << 15,  /* room for the prefix */
    FEATURE_LOCALE = 1 << 16,  /* a number or clock */
};

struct number {
    bool known; /* else it is shown as dashes */
    struct decimal value;
};

struct clock {
    char *format; /* one that time_format_check passes; NULL for the one that suits the surface */
    struct zone *zone; /* NULL for the system's */
    bool blinks;
};

enum date_kind {
    DATE_INSTANT,     /* `time_us` counts from 1970 */
    DATE_LOCAL,       /* the same, but as the system's local clock reads, as if that were UTC */
    DATE_TIME_OF_DAY, /* `time_us` counts from local midnight */
};

struct date {
    enum date_kind kind;
    int64_t time_us;
};

enum timer_kind {
    TIMER_NONE,    /* only while its keys are being read */
    TIMER_UNKNOWN, /* shown as dashes */
    TIMER_LEFT,    /* counts down from `left_us` */
    TIMER_UNTIL,   /* counts down to `date` */
    TIMER_SINCE,   /* counts up from `date` */
};

struct timer_spec {
    enum timer_kind kind;
    int64_t left_us;
    struct date date;
    bool paused;
    char *done; /* the text to show at zero, or NULL */
};

/*
 * The values at the two ends of a bar or chart. Where one is NAN, a chart follows its values and
 * a bar fills nothing.
 */
struct scale {
    double min, max;
};

struct progress {
    double value; /* NAN if it is not known */
    struct scale scale;
    double rate; /* what the value gains in a second */
};

enum chart_type { CHART_BAR, CHART_LINE };

struct chart {
    enum chart_type type;
    struct scale scale;
    size_t count;
    double *values; /* NAN is a gap */
    bool has_mark;
    int mark; /* the index of the value to point out */
};

struct history_spec {
    int64_t span_us;
    struct chart style; /* it has no values */
};

enum shape_type { SHAPE_NONE, SHAPE_PIXEL, SHAPE_LINE, SHAPE_RECTANGLE, SHAPE_CIRCLE, SHAPE_TEXT };

struct shape {
    enum shape_type type;
    /* x and y; then a line's other end, a rectangle's width and height, or a circle's radius */
    int numbers[4];
    bool filled, dark;
    char *text, *font;
};

/* A part that the content does not have is NULL. */
struct content {
    char *text;      /* valid UTF-8, or NULL */
    char *font;      /* if NULL or unknown, a font that suits the height is used */
    bool has_scroll; /* the key was sent; a picture scrolls only then */
    enum align align, valign;
    enum scroll scroll;
    bool has_speed;    /* if false, the panel's speed applies */
    double speed;      /* pixels or digits a second */
    bool shrinks_text; /* the text takes a smaller font if it then fits without scrolling */
    bool wraps;        /* the text is broken at words, and rolls upwards instead of scrolling */
    bool invert;
    enum transition transition; /* by which it comes on */
    struct picture *picture;    /* on digits, its cells are digits */
    char *icon;                 /* never with a picture */
    struct number *number;      /* at most one of number, clock and timer */
    bool has_decimals;          /* if false, the number keeps the decimals it was sent with */
    int decimals;
    char *prefix, *unit;
    const struct locale *locale; /* NULL for the config's */
    struct clock *clock;
    struct timer_spec *timer;
    struct progress *progress;
    struct chart *chart;
    struct history_spec *history; /* only with a number, and never with a chart */
    struct shape *shapes;
    size_t shape_count;

    char *keys;        /* as JSON, the keys it was sent with other than text and picture */
    uint64_t key_rows; /* a bit for each of those keys, by its row in their table */
    unsigned sharers;
};

struct content *content_new(void);
/*
 * Adds a reference, which content_free() drops. The count is not atomic, so only one thread may
 * share and free the content. Shared content must not be changed.
 */
struct content *content_share(struct content *content);
void content_free(struct content *content);
DEFINE_AUTO(struct content, content_free)

/* Each of these frees that part and removes it from the content. */
void content_drop_clock(struct content *content);
void content_drop_timer(struct content *content);
void content_drop_chart(struct content *content);
void content_drop_shapes(struct content *content);

/* Returns `time_us`, with a local date converted by the zone that the system has now. */
int64_t date_resolve_us(const struct date *date);
/* Whether it counts to or from a date. `timer` may be NULL. */
bool timer_has_date(const struct timer_spec *timer);

bool content_has_text(const struct content *content);
/* Whether it has a text, number, clock, timer, bar or chart to stand beside a picture. */
bool content_has_body(const struct content *content);
/* Whether its scroll mode is meant for its picture, because nothing else in it can scroll. */
bool content_scrolls_picture(const struct content *content);
/* Whether it would draw nothing at all. A space, or a blank picture, is not empty. */
bool content_is_empty(const struct content *content);

/* Returns a hash that is equal for content with the same text, keys and picture. */
uint64_t content_digest(const struct content *content);
/* Estimates how many bytes of memory the content uses once it is laid out. */
size_t content_size(const struct content *content);
