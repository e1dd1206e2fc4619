/* The keys for numbers, progress bars, charts and histories. */
#include <math.h>
#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/content/keys.h"
#include "daemon/render/si_unit.h"

enum { DECIMALS_MAX = 15 };

/* A template writes the unit after a missing reading too, as in "unavailable °C". */
static bool read_missing(const char *text, struct quantity *quantity)
{
    if (value_is_no_reading(text))
        return true;
    AUTO_FREE char *state = value_bare(text);
    char *unit = strrchr(state, ' ');
    if (!unit)
        return false;
    *unit++ = '\0';
    quantity->unit = value_is_no_reading(state) && text_is_unit(unit) ? xstrdup(unit) : NULL;
    return quantity->unit != NULL;
}

bool builder_read_number(struct content_builder *builder, const json_t *value, struct error *err)
{
    AUTO_FREE char *text = json_as_text(value, err);
    if (!text)
        return false;
    free(builder->content->number);
    builder->content->number = NEW(struct number);
    quantity_clear(&builder->quantity);
    if (read_missing(text, &builder->quantity))
        return true;
    if (!quantity_read(text, &builder->quantity, err))
        return false;
    *builder->content->number = (struct number){true, decimal_parse(builder->quantity.number)};
    return true;
}

/* Returns the power of ten that converts a number from one unit to another, such as kW to W. */
static int power_between(const char *from_text, const char *to_text)
{
    struct si_unit from, to;
    return si_unit_find(from_text, &from) && si_unit_find(to_text, &to) &&
                   strcmp(from.base, to.base) == 0
               ? from.power - to.power
               : 0;
}

void builder_settle_number(struct content_builder *builder)
{
    struct content *content = builder->content;
    struct quantity *written = &builder->quantity;
    if (content->unit && written->unit)
        decimal_shift(&content->number->value, power_between(written->unit, content->unit));
    content->prefix = content->prefix ?: TAKE(written->prefix);
    content->unit = content->unit ?: TAKE(written->unit);
}

bool builder_read_decimals(struct content_builder *builder, const json_t *value, struct error *err)
{
    builder->content->has_decimals = true;
    return json_as_whole(value, (struct range){0, DECIMALS_MAX}, &builder->content->decimals, err);
}

static bool read_affix(const json_t *value, char **affix, struct error *err)
{
    char *text = json_as_text(value, err);
    if (!text || !text_take(affix, text, err))
        return false;
    return strlen(text) <= AFFIX_SIZE_MAX ||
           FAIL(err, ERROR_TOO_LARGE,
                "%zu bytes are too many; use at most %d, and put the rest in text", strlen(text),
                AFFIX_SIZE_MAX);
}

bool builder_read_prefix(struct content_builder *builder, const json_t *value, struct error *err)
{
    return read_affix(value, &builder->content->prefix, err);
}

bool builder_read_unit(struct content_builder *builder, const json_t *value, struct error *err)
{
    return read_affix(value, &builder->content->unit, err);
}

/* Progress bars and charts: values on a scale. */

static const struct range any_value = {-1e30, 1e30, "%"};

static bool fail_scale(struct scale scale, struct error *err)
{
    return FAIL(err, ERROR_INVALID, "min is %.15g and max is %.15g; make max the greater",
                scale.min, scale.max);
}

/* A scale may have no range, as when a template gives it the length of a live stream. */
static bool check_scale(struct scale scale, struct error *err)
{
    return !(scale.min > scale.max) || fail_scale(scale, err);
}

static bool read_value(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_reading(value, any_value, &builder->content->progress->value, err);
}

static bool read_empty_at(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_reading(value, any_value, &builder->content->progress->scale.min, err);
}

static bool read_full_at(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_reading(value, any_value, &builder->content->progress->scale.max, err);
}

static bool read_rate(struct content_builder *builder, const json_t *value, struct error *err)
{
    double rate;
    if (!json_as_reading(value, any_value, &rate, err))
        return false;
    builder->content->progress->rate = isnan(rate) ? 0 : rate;
    return true;
}

static bool read_progress_object(struct content_builder *builder, const json_t *object,
                                 struct error *err)
{
    static const struct content_key keys[] = {
        {"value", read_value}, {"min", read_empty_at}, {"max", read_full_at}, {"rate", read_rate}};
    struct scale *scale = &builder->content->progress->scale;
    double default_max = scale->max;
    scale->max = INFINITY; /* no request can give this */
    if (!inner_keys_read(builder, keys, COUNT_OF(keys), object, err))
        return false;
    if (!isinf(scale->max))
        return check_scale(*scale, err);
    scale->max = default_max;
    return !(scale->min >= scale->max) || fail_scale(*scale, err);
}

bool builder_read_progress(struct content_builder *builder, const json_t *value, struct error *err)
{
    free(builder->content->progress);
    struct progress *progress = builder->content->progress = NEW(struct progress);
    *progress = (struct progress){NAN, {0, 100}};
    AUTO(json_decref) json_t *json = json_unfold(value, err);
    if (!json)
        return false;
    if (json_is_object(json))
        return read_progress_object(builder, json, err);
    if (json_as_reading(json, (struct range){0, 100, "%"}, &progress->value, err))
        return true;
    error_append(err, "; for another scale, send an object with value, min and max");
    return false;
}

static bool read_values(struct content_builder *builder, const json_t *value, struct error *err)
{
    struct chart *chart = builder->content->chart;
    AUTO(json_decref) json_t *list = json_as_list(value, err);
    if (!list)
        return false;
    if (json_array_size(list) > CHART_VALUES_MAX)
        return FAIL(err, ERROR_TOO_LARGE, "%zu values are too many; send at most %d",
                    json_array_size(list), CHART_VALUES_MAX);
    free(chart->values);
    chart->count = json_array_size(list);
    chart->values = NEW_ARRAY(double, chart->count);
    for (size_t i = 0; i < chart->count; i++)
        if (!json_as_reading(json_array_get(list, i), any_value, &chart->values[i], err))
            return FAIL_IN(err, "value %zu: ", i + 1);
    return true;
}

static bool read_type(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct choice words[] = {
        {"bar", CHART_BAR}, {"bars", CHART_BAR}, {"line", CHART_LINE}, {NULL}};
    int type;
    if (!json_as_choice(value, words, &type, err))
        return false;
    builder->chart->type = type;
    return true;
}

static bool read_bottom(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_reading(value, any_value, &builder->chart->scale.min, err);
}

static bool read_top(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_reading(value, any_value, &builder->chart->scale.max, err);
}

static bool read_mark(struct content_builder *builder, const json_t *value, struct error *err)
{
    struct chart *chart = builder->chart;
    chart->has_mark = !json_is_string(value) || !value_is_no_reading(json_string_value(value));
    return !chart->has_mark ||
           json_as_whole(value, (struct range){0, CHART_VALUES_MAX - 1}, &chart->mark, err);
}

bool builder_read_chart(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct content_key keys[] = {{"values", read_values},
                                              {"type", read_type},
                                              {"min", read_bottom},
                                              {"max", read_top},
                                              {"mark", read_mark}};
    content_drop_chart(builder->content);
    struct chart *chart = builder->chart = builder->content->chart = NEW(struct chart);
    chart->scale = (struct scale){NAN, NAN};
    if (!inner_keys_read(builder, keys, COUNT_OF(keys), value, err))
        return false;
    if (!chart->values)
        return FAIL(err, ERROR_INVALID,
                    "it has no values; add a list such as \"values\": [3, 1, 4]");
    if (chart->has_mark && (size_t)chart->mark >= chart->count)
        return FAIL(err, ERROR_INVALID,
                    "mark: there is no value %d; the chart has %zu, and they count from 0",
                    chart->mark, chart->count);
    return check_scale(chart->scale, err);
}

static bool read_span(struct content_builder *builder, const json_t *value, struct error *err)
{
    return span_from_json(value, &builder->content->history->span_us, err);
}

bool builder_read_history(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct content_key keys[] = {
        {"span", read_span}, {"type", read_type}, {"min", read_bottom}, {"max", read_top}};
    free(builder->content->history);
    struct history_spec *history = builder->content->history = NEW(struct history_spec);
    history->style.scale = (struct scale){NAN, NAN};
    builder->chart = &history->style;
    if (!inner_keys_read(builder, keys, COUNT_OF(keys), value, err))
        return false;
    if (history->span_us < US_PER_S)
        return FAIL(err, ERROR_INVALID, "it needs a span of 1 s or more, such as 24h");
    return check_scale(history->style.scale, err);
}
