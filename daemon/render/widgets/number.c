/* A number never scrolls and is never clipped, as a part of it would be another number. */
#include <string.h>

#include "daemon/render/text/segments.h"
#include "daemon/render/widgets/widget.h"

enum {
    TRUSTED_DIGITS = 15, /* what survives in a JSON number */
    MANTISSA_DIGITS_MAX = 4,
};

/* The search for the best form that fits. Each try_ function returns whether it has found one. */
struct search {
    const struct content *content;
    const struct surface *room;
    struct lettering lettering;
    char *text;
};

/* Takes the figure. */
static void propose(struct search *search, char *figure, const char *unit)
{
    free(search->text);
    search->text = xasprintf("%s%s", figure, unit);
    free(figure);
}

static bool try_any_font(struct search *search, char *figure, const char *unit)
{
    propose(search, figure, unit);
    return lettering_fit(&search->lettering, search->text, search->room);
}

/* 1E21 written out would claim digits that nobody sent. */
static bool can_be_written_out(const struct decimal *value)
{
    return value->point <= MAX(TRUSTED_DIGITS, (int)strlen(value->digits));
}

/* Decimals that were asked for are worth a smaller font, or a digit for the point. */
static bool try_asked_decimals(struct search *search, const char *unit)
{
    const struct content *content = search->content;
    const struct decimal *value = &content->number->value;
    if (!content->has_decimals || !can_be_written_out(value))
        return false;
    if (try_any_font(search, decimal_fixed(value, content->decimals), unit))
        return true;
    search->lettering.strictness = STRICT_SEGMENTS;
    if (lettering_fit(&search->lettering, search->text, search->room))
        return true;
    search->lettering.strictness = STRICT_MARKS;
    return false;
}

/* Any others go before the font shrinks. */
static bool try_rounding(struct search *search, const char *unit)
{
    const struct content *content = search->content;
    const struct decimal *value = &content->number->value;
    int most = content->has_decimals ? content->decimals : MIN(value->decimals, TRUSTED_DIGITS);
    struct lettering trial = search->lettering;
    for (int decimals = most; can_be_written_out(value);
         decimals = decimals ? decimals - 1 : most) {
        propose(search, decimal_fixed(value, decimals), unit);
        AUTO(caption_free)
        struct caption *caption = caption_new(search->text, &trial, search->room, NULL);
        if (caption_fits(caption)) {
            search->lettering = trial;
            return true;
        }
        if (!decimals && !lettering_shrink(&trial, caption))
            break;
    }
    return false;
}

static bool try_scientific(struct search *search, const char *unit)
{
    const struct decimal *value = &search->content->number->value;
    int most = MIN(MIN((int)strlen(value->digits), MANTISSA_DIGITS_MAX), value->point - 1);
    for (int digits = most; digits > 0; digits--)
        if (try_any_font(search, decimal_scientific(value, digits, true), unit) ||
            try_any_font(search, decimal_scientific(value, digits, false), unit))
            return true;
    return false;
}

/* With the whole unit, and then with ° for the likes of °C. */
static bool try_with_unit(struct search *search, bool (*try_form)(struct search *, const char *),
                          const char *unit)
{
    /* A unit that is too long by itself would be shaped again for every figure. */
    struct lettering trial = search->lettering;
    trial.strictness = STRICT_NOT;
    if (lettering_fit(&trial, unit, search->room) && try_form(search, unit))
        return true;
    return strncmp(unit + strspn(unit, " "), "°", strlen("°")) == 0 && try_form(search, "°");
}

/* On digits, 20g reads as 209 and 5s as 55. */
static bool passes_for_numeral(const char *unit, const struct surface *room)
{
    if (!room->digits)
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
        xasprintf("%s%s", passes_for_numeral(typed, search->room) ? " " : "", typed);

    if (!search->content->number->known) {
        if (try_any_font(search, xstrdup("--"), unit))
            return SQUEEZE_NONE;
        return try_any_font(search, xstrdup("--"), "") ? SQUEEZE_TRIMMED : SQUEEZE_HARD;
    }
    if (try_with_unit(search, try_asked_decimals, unit) ||
        try_with_unit(search, try_rounding, unit))
        return SQUEEZE_NONE;
    if (try_rounding(search, ""))
        return SQUEEZE_TRIMMED;
    bool is_vast = !can_be_written_out(&search->content->number->value);
    if (!(is_vast && try_scientific(search, unit)) && !try_scientific(search, ""))
        propose(search, xstrdup(search->room->digits ? "‾‾" : "##"), "");
    return SQUEEZE_HARD;
}

struct widget *number_widget_new(const struct content *content, const struct lettering *lettering,
                                 const struct surface *room, struct missing *missing)
{
    struct search search = {content, room, *lettering};
    search.lettering.scroll = SCROLL_OFF;
    search.lettering.strictness = STRICT_MARKS;
    if (room->digits && lettering->align == ALIGN_AUTO)
        search.lettering.align = ALIGN_END;
    enum squeeze squeeze = find_form(&search);
    AUTO_FREE char *text = search.text;
    struct widget *widget = text_widget_new(caption_new(text, &search.lettering, room, missing));
    widget->squeeze = squeeze;
    return widget;
}
