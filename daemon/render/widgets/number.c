/* A number never scrolls and is never clipped, as a part of it would be another number. */
#include <ctype.h>
#include <string.h>

#include "daemon/render/si_unit.h"
#include "daemon/render/text/segments.h"
#include "daemon/render/time/locale.h"
#include "daemon/render/widgets/widget.h"

enum {
    SCALED_DIGITS_MAX = 6, /* before an SI prefix; an exponent is clearer than more of them */
    TRUSTED_DIGITS = 15,   /* what survives in a JSON number */
    MANTISSA_DIGITS_MAX = 4,
    NEEDED_DIGITS = 2, /* kept even at the cost of font size or the unit: 0.4 is not 0 */
    WANTED_DIGITS = 3, /* kept even at the cost of the label's space: 37.6 is not 38 */
};

/* The search for the best form that fits. Each try_ function returns whether it has found one. */
struct search {
    const struct content *content;
    const struct surface *surface;
    struct lettering lettering;
    const char *prefix; /* the one that is being tried */
    char *text;
    bool has_prefix, has_unit;  /* `text` has the prefix; it has the unit, or at least its ° */
    int decimals, min_decimals; /* those in `text`; the fewest that rounding may leave */
};

typedef bool form_trial(struct search *search, const char *unit);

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

/* Makes the prefix, the figure and the unit the candidate text, and frees `figure`. */
static void propose(struct search *search, char *figure, const char *unit)
{
    free(search->text);
    char *point = strchr(figure, '.');
    if (point)
        *point = locale_in_force(search->content, search->surface)->decimal_sign;
    search->text = xasprintf("%s%s%s", search->prefix, figure, unit);
    search->has_prefix = *search->prefix;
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

/* An affix that is too long by itself would be shaped again for every figure. */
static bool fits_alone(const struct search *search, const char *affix)
{
    struct lettering trial = search->lettering;
    trial.strictness = STRICT_NOT;
    return lettering_fit(&trial, affix, search->surface);
}

/* Tries the whole unit, and then just ° for a unit such as °C. */
static bool try_with_unit(struct search *search, form_trial *try_form, const char *unit)
{
    if (fits_alone(search, unit) && try_form(search, unit))
        return true;
    return strncmp(unit + strspn(unit, " "), "°", strlen("°")) == 0 && try_form(search, "°");
}

static bool try_without_prefix(struct search *search, form_trial *try_form, const char *unit)
{
    const char *prefix = search->prefix;
    search->prefix = "";
    bool fits = *prefix && try_form(search, unit);
    search->prefix = prefix;
    return fits;
}

/* The prefix outlasts the unit. */
static bool try_without_unit(struct search *search, form_trial *try_form)
{
    return try_form(search, "") || try_without_prefix(search, try_form, "");
}

/*
 * Whether the end of an affix that touches the number looks like one of `numerals`. On digits, 20g
 * reads as 209 and 5s as 55.
 */
static bool passes_for(const char *numerals, const char *affix, bool is_prefix,
                       const struct surface *surface)
{
    if (!surface->digits) {
        const char *end =
            *affix ? strchr(numerals, affix[is_prefix ? strlen(affix) - 1 : 0]) : NULL;
        return end && !isalpha((unsigned char)*end);
    }
    bool fourteen = surface_has_fourteen(surface);
    struct spelling spelling = segments_spell(affix, fourteen, NULL),
                    shapes = segments_spell(numerals, fourteen, NULL);
    AUTO_FREE struct symbol *symbols = spelling.symbols;
    AUTO_FREE struct symbol *lookalikes = shapes.symbols;
    for (size_t i = 0; spelling.count && i < shapes.count; i++)
        if (symbols[is_prefix ? spelling.count - 1 : 0].cell == lookalikes[i].cell)
            return true;
    return false;
}

/* These two return the affix with a gap, if it would otherwise read as a part of the number. */
static char *spaced_unit(const char *unit, const struct surface *surface)
{
    return xasprintf("%s%s", passes_for("0123456789.,lE", unit, false, surface) ? " " : "", unit);
}

static char *spaced_prefix(const char *prefix, const struct surface *surface)
{
    return xasprintf("%s%s", prefix, passes_for("0123456789l", prefix, true, surface) ? " " : "");
}

/* Tries a number that has been scaled to `power`, with that SI prefix before the unit. */
static bool try_scaled(struct search *search, const struct si_unit *unit, int power)
{
    const char *typed = search->content->unit;
    AUTO_FREE char *wide =
        xasprintf("%.*s%s%s", (int)strspn(typed, " "), typed, si_prefix(power), unit->base);
    /* If the unit had a prefix, another one alone would be taken to multiply that. */
    const char *forms[] = {wide, wide + strspn(wide, " "), unit->power ? NULL : si_prefix(power)};
    for (size_t i = 0; i < COUNT_OF(forms) && forms[i]; i++) {
        AUTO_FREE char *form = spaced_unit(forms[i], search->surface);
        search->min_decimals = decimals_for(search->content, NEEDED_DIGITS);
        bool fits = try_rounding(search, form);
        search->min_decimals = 0;
        if (fits || try_rounding(search, form) || try_without_prefix(search, try_rounding, form)) {
            search->has_unit = forms[i] != si_prefix(power);
            return true;
        }
    }
    return false;
}

/* 12345 W becomes 12.3kW, 12kW or at least 12k. */
static bool try_si_prefix(struct search *search)
{
    const struct content *content = search->content;
    struct si_unit unit;
    if (!content->unit || !si_unit_find(content->unit, &unit))
        return false;
    struct number number = *content->number;
    int whole_digits = decimal_round(number.value, WANTED_DIGITS).point;
    int shift = MIN((whole_digits - 1) / 3 * 3, unit.power_max - unit.power);
    if (shift <= 0 || whole_digits - shift > SCALED_DIGITS_MAX)
        return false;
    decimal_shift(&number.value, -shift);
    struct content scaled = *content;
    scaled.number = &number;
    scaled.has_decimals = false;
    number.value.decimals =
        MIN(decimals_for(&scaled, WANTED_DIGITS), MAX(WANTED_DIGITS - (whole_digits - shift), 0));
    search->content = &scaled;
    bool fits = try_scaled(search, &unit, unit.power + shift);
    search->content = content;
    return fits;
}

static bool try_dashes(struct search *search, const char *unit)
{
    return try_any_font(search, xstrdup("--"), unit);
}

/* For a number whose whole digits do not fit. */
static void abbreviate(struct search *search, const char *unit)
{
    bool is_vast = !can_be_written_out(&search->content->number->value);
    if (try_si_prefix(search) || (is_vast && try_scientific(search, unit)) ||
        try_without_unit(search, try_scientific))
        return;
    search->prefix = "";
    propose(search, xstrdup(search->surface->digits ? "‾‾" : "##"), "");
}

static enum squeeze find_form(struct search *search, const char *unit)
{
    const struct content *content = search->content;
    if (!content->number->known) {
        if (try_dashes(search, unit))
            return SQUEEZE_NONE;
        return try_without_unit(search, try_dashes) ? SQUEEZE_TRIMMED : SQUEEZE_HARD;
    }
    int wanted = content->has_decimals ? content->decimals : decimals_for(content, WANTED_DIGITS);
    int needed = decimals_for(content, NEEDED_DIGITS);
    const struct {
        form_trial *try_form;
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
        if (!has_unit && !(steps[i].may_drop_unit && try_without_unit(search, steps[i].try_form)))
            continue;
        if (search->decimals < needed && !search->surface->digits)
            return SQUEEZE_HARD;
        if (!has_unit)
            return SQUEEZE_TRIMMED;
        return search->decimals < wanted ? SQUEEZE_ROUNDED : SQUEEZE_NONE;
    }
    abbreviate(search, unit);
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
    AUTO_FREE char *prefix = spaced_prefix(content->prefix ?: "", surface);
    AUTO_FREE char *unit = spaced_unit(content->unit ?: "", surface);
    search.prefix = !*prefix || fits_alone(&search, prefix) ? prefix : "";
    enum squeeze squeeze = find_form(&search, unit);
    AUTO_FREE char *text = search.text;
    struct widget *widget = text_widget_new(caption_new(text, &search.lettering, surface, missing));
    widget->lacking = (*unit && !search.has_unit ? FEATURE_UNIT : 0) |
                      (*prefix && !search.has_prefix ? FEATURE_PREFIX : 0);
    widget->squeeze = widget->lacking ? MAX(squeeze, SQUEEZE_TRIMMED) : squeeze;
    return widget;
}
