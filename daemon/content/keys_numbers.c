/* The keys for numbers, progress bars and charts. */
#include <math.h>
#include <string.h>

#include "daemon/content/keys.h"

#define NUMBER_MAX 1e300
enum { DECIMALS_MAX = 15 };

enum { UNIT_SIZE_MAX = 64 };

bool builder_read_number(struct content_builder *builder, const json_t *value, struct error *err)
{
    AUTO_FREE char *text = json_as_text(value, err);
    if (!text)
        return false;
    free(builder->content->number);
    builder->content->number = NEW(struct number);
    if (value_is_no_reading(text))
        return true;
    AUTO_FREE char *plain = value_number_text(text, (struct range){-NUMBER_MAX, NUMBER_MAX}, err);
    if (!plain) {
        error_append(err, "; send the number alone, and any unit as unit");
        return false;
    }
    *builder->content->number = (struct number){true, decimal_parse(plain)};
    return true;
}

bool builder_read_decimals(struct content_builder *builder, const json_t *value, struct error *err)
{
    builder->content->has_decimals = true;
    return json_as_whole(value, (struct range){0, DECIMALS_MAX}, &builder->content->decimals, err);
}

bool builder_read_unit(struct content_builder *builder, const json_t *value, struct error *err)
{
    char *unit = json_as_text(value, err);
    if (!unit || !text_take(&builder->content->unit, unit, err))
        return false;
    return strlen(unit) <= UNIT_SIZE_MAX ||
           FAIL(err, ERROR_TOO_LARGE,
                "%zu bytes are too many; use at most %d, and put the rest in text", strlen(unit),
                UNIT_SIZE_MAX);
}

/* Progress bars and charts: values on a scale. */

static const struct range any_value = {-1e30, 1e30, "%"};

static bool check_scale(struct scale scale, struct error *err)
{
    if (scale.min >= scale.max)
        return FAIL(err, ERROR_INVALID, "min is %.15g and max is %.15g; make max the greater",
                    scale.min, scale.max);
    return true;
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

bool builder_read_progress(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct content_key keys[] = {
        {"value", read_value}, {"min", read_empty_at}, {"max", read_full_at}};
    free(builder->content->progress);
    struct progress *progress = builder->content->progress = NEW(struct progress);
    *progress = (struct progress){NAN, {0, 100}};
    AUTO(json_decref) json_t *json = json_unfold(value, err);
    if (!json)
        return false;
    if (json_is_object(json))
        return inner_keys_read(builder, keys, COUNT_OF(keys), json, err) &&
               check_scale(progress->scale, err);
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
    builder->content->chart->type = type;
    return true;
}

static bool read_bottom(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_reading(value, any_value, &builder->content->chart->scale.min, err);
}

static bool read_top(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_reading(value, any_value, &builder->content->chart->scale.max, err);
}

bool builder_read_chart(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct content_key keys[] = {
        {"values", read_values}, {"type", read_type}, {"min", read_bottom}, {"max", read_top}};
    content_drop_chart(builder->content);
    struct chart *chart = builder->content->chart = NEW(struct chart);
    chart->scale = (struct scale){NAN, NAN};
    if (!inner_keys_read(builder, keys, COUNT_OF(keys), value, err))
        return false;
    if (!chart->values)
        return FAIL(err, ERROR_INVALID,
                    "it has no values; add a list such as \"values\": [3, 1, 4]");
    return check_scale(chart->scale, err);
}
