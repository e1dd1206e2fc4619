/* A number never scrolls and is never clipped, as a part of it would be another number. */
#include <string.h>

#include "daemon/render/text/segments.h"
#include "daemon/render/widgets/widget.h"

enum {
    TRUSTED_DIGITS = 15, /* what survives in a JSON number */
    MANTISSA_DIGITS_MAX = 4,
    NEEDED_DIGITS = 2, /* kept even at the cost of font size or the unit: 0.4 is not 0 */
    WANTED_DIGITS = 3, /* kept even at the cost of the label's space: 37.6 is not 38 */
};

/* The search for the best form that fits. Each try_ function returns whether it has found one. */
struct search {
    const struct content *content;
    const struct surface *surface;
    struct lettering lettering;
    char *text;
    bool has_unit;              /* `text` has the unit, or at least its ° */
    int decimals, min_decimals; /* those in `text`; the fewest that rounding may leave */
};

/* Returns the number of decimals that was asked for, or else the number that was sent. */
static int max_decimals(const struct content *content)
{
    return content->has_decimals ? content->decimals
                                 : MIN(content->number->value.decimals, TRUSTED_DIGITS);
}

/* Returns how many decimals show `digits` significant digits, up to max_decimals(). */
static int decimals_for(const struct content *content, int digits)
{
    const struct decimal *value = &content->number->value;
    int count = strlen(value->digits);
    while (count && value->digits[count - 1] == '0')
        count--;
    return CLAMP(MIN(digits, count) - value->point, 0, max_decimals(content));
}

/* Makes the figure and the unit the candidate text, and frees `figure`. */
static void propose(struct search *search, char *figure, const char *unit)
{
    free(search->text);
    search->text = xasprintf("%s%s", figure, unit);
    search->has_unit = *unit;
    free(figure);
}

static bool try_any_font(struct search *search, char *figure, const char *unit)
{
    propose(search, figure, unit);
    return lettering_fit(&search->lettering, search->text, search->surface);
}

/* 1E21 written out would claim digits that nobody sent. */
static bool can_be_written_out(const struct decimal *value)
{
    return value->point <= MAX(TRUSTED_DIGITS, (int)strlen(value->digits));
}

/* Tries this many decimals, if need be in a smaller font or with a whole digit for the point. */
static bool try_decimals(struct search *search, int decimals, const char *unit)
{
    search->decimals = decimals;
    if (try_any_font(search, decimal_fixed(&search->content->number->value, decimals), unit))
        return true;
    search->lettering.strictness = STRICT_SEGMENTS;
    if (lettering_fit(&search->lettering, search->text, search->surface))
        return true;
    search->lettering.strictness = STRICT_DOTS;
    return false;
}

static bool try_asked_decimals(struct search *search, const char *unit)
{
    const struct content *content = search->content;
    return content->has_decimals && can_be_written_out(&content->number->value) &&
           try_decimals(search, content->decimals, unit);
}

/* Drops decimals, down to `min_decimals`, before it tries a smaller font. */
static bool try_rounding(struct search *search, const char *unit)
{
    const struct decimal *value = &search->content->number->value;
    struct lettering trial = search->lettering;
    for (int decimals = max_decimals(search->content); can_be_written_out(value);) {
        propose(search, decimal_fixed(value, decimals), unit);
        AUTO(caption_free)
        struct caption *caption = caption_new(search->text, &trial, search->surface, NULL);
        if (caption_fits(caption)) {
            search->lettering = trial;
            search->decimals = decimals;
            return true;
        }
        if (decimals > search->min_decimals)
            decimals--;
        else if (lettering_shrink(&trial, caption))
            decimals = max_decimals(search->content);
        else
            break;
    }
    return false;
}

/* On digits with no point, 0_3 says more than 0 does. */
static bool try_fraction(struct search *search, const char *unit)
{
    const struct content *content = search->content;
    for (int digits = NEEDED_DIGITS; digits && content->number->value.point <= 0; digits--)
        if (decimals_for(content, digits) &&
            try_decimals(search, decimals_for(content, digits), unit))
            return true;
    return false;
}

static bool try_scientific(struct search *search, const char *unit)
{
    const struct decimal *value = &search->content->number->value;
    int max = MIN(MIN((int)strlen(value->digits), MANTISSA_DIGITS_MAX), value->point - 1);
    for (int digits = max; digits > 0; digits--)
        if (try_any_font(search, decimal_scientific(value, digits, true), unit) ||
            try_any_font(search, decimal_scientific(value, digits, false), unit))
            return true;
    return false;
}

/* Tries the whole unit, and then just ° for a unit such as °C. */
static bool try_with_unit(struct search *search, bool (*try_form)(struct search *, const char *),
                          const char *unit)
{
    /* A unit that is too long by itself would be shaped again for every figure. */
    struct lettering trial = search->lettering;
    trial.strictness = STRICT_NOT;
    if (lettering_fit(&trial, unit, search->surface) && try_form(search, unit))
        return true;
    return strncmp(unit + strspn(unit, " "), "°", strlen("°")) == 0 && try_form(search, "°");
}

/* On digits, 20g reads as 209 and 5s as 55. */
static bool passes_for_numeral(const char *unit, const struct surface *surface)
{
    if (!surface->digits)
        return *unit && strchr("0123456789.,", *unit);
    struct spelling spelling = segments_spell(unit, NULL);
    AUTO_FREE struct symbol *first = spelling.symbols;
    struct spelling numerals = segments_spell("0123456789.lE", NULL);
    AUTO_FREE struct symbol *shapes = numerals.symbols;
    for (size_t i = 0; spelling.count && i < numerals.count; i++)
        if (first->cell == shapes[i].cell)
            return true;
    return false;
}

static enum squeeze find_form(struct search *search)
{
    const char *typed = search->content->unit ? search->content->unit : "";
    AUTO_FREE char *unit =
        xasprintf("%s%s", passes_for_numeral(typed, search->surface) ? " " : "", typed);

    if (!search->content->number->known) {
        if (try_any_font(search, xstrdup("--"), unit))
            return SQUEEZE_NONE;
        return try_any_font(search, xstrdup("--"), "") ? SQUEEZE_TRIMMED : SQUEEZE_HARD;
    }
    const struct content *content = search->content;
    int wanted = content->has_decimals ? content->decimals : decimals_for(content, WANTED_DIGITS);
    int needed = decimals_for(content, NEEDED_DIGITS);
    const struct {
        bool (*try_form)(struct search *search, const char *unit);
        int min_decimals;
        bool may_drop_unit;
    } steps[] = {
        {try_asked_decimals},
        {try_rounding, needed, true},
        {try_fraction, 0, true},
        {try_rounding, 0, true},
    };
    for (size_t i = 0; i < COUNT_OF(steps); i++) {
        search->min_decimals = steps[i].min_decimals;
        bool has_unit = try_with_unit(search, steps[i].try_form, unit);
        if (!has_unit && !(steps[i].may_drop_unit && steps[i].try_form(search, "")))
            continue;
        if (search->decimals < needed && !search->surface->digits)
            return SQUEEZE_HARD;
        if (!has_unit)
            return SQUEEZE_TRIMMED;
        return search->decimals < wanted ? SQUEEZE_ROUNDED : SQUEEZE_NONE;
    }
    bool is_vast = !can_be_written_out(&search->content->number->value);
    if (!(is_vast && try_scientific(search, unit)) && !try_scientific(search, ""))
        propose(search, xstrdup(search->surface->digits ? "‾‾" : "##"), "");
    return SQUEEZE_HARD;
}

struct widget *number_widget_new(const struct content *content, const struct lettering *lettering,
                                 const struct surface *surface, struct missing *missing)
{
    struct search search = {content, surface, *lettering};
    search.lettering.scroll = SCROLL_OFF;
    search.lettering.strictness = STRICT_DOTS;
    if (surface->digits && lettering->align == ALIGN_AUTO)
        search.lettering.align = ALIGN_END;
    enum squeeze squeeze = find_form(&search);
    AUTO_FREE char *text = search.text;
    struct widget *widget = text_widget_new(caption_new(text, &search.lettering, surface, missing));
    widget->squeeze = squeeze;
    widget->lacking = content->unit && *content->unit && !search.has_unit ? FEATURE_UNIT : 0;
    return widget;
}
