#include <math.h>

#include "daemon/content/keys.h"

#define EXAMPLE "{\"line\": [0, 0, 7, 7]}"

static const struct form {
    const char *names;
    size_t count;
    size_t places; /* how many of the numbers are coordinates, which may be negative */
} forms[] = {
    [SHAPE_PIXEL] = {"x, y", 2, 2},
    [SHAPE_LINE] = {"x1, y1, x2, y2", 4, 4},
    [SHAPE_RECTANGLE] = {"x, y, width, height", 4, 2},
    [SHAPE_CIRCLE] = {"x, y, radius", 3, 2},
    [SHAPE_TEXT] = {"x, y", 2, 2},
};

/* Returns the shape that is being read. */
static struct shape *shape_of(const struct content_builder *builder)
{
    return &builder->content->shapes[builder->content->shape_count - 1];
}

/* Sets the shape's type. Several keys may set the same type, as `text`, `at` and `font` do. */
static bool claim(struct shape *shape, enum shape_type type, struct error *err)
{
    if (shape->type != SHAPE_NONE && shape->type != type)
        return FAIL(err, ERROR_INVALID,
                    "it belongs to another kind of shape; give each its own object");
    shape->type = type;
    return true;
}

static bool read_numbers(struct content_builder *builder, enum shape_type type, const json_t *value,
                         struct error *err)
{
    const struct form *form = &forms[type];
    AUTO(json_decref) json_t *list = json_as_list(value, err);
    if (json_array_size(list) != form->count)
        return FAIL(err, ERROR_INVALID, "it takes %zu numbers; send [%s]", form->count,
                    form->names);
    for (size_t i = 0; i < form->count; i++) {
        struct range range = {i < form->places ? -COORDINATE_MAX : 0, COORDINATE_MAX};
        double number;
        if (!json_as_number(json_array_get(list, i), range, &number, err))
            return false;
        shape_of(builder)->numbers[i] = lround(number);
    }
    return claim(shape_of(builder), type, err);
}

static bool read_pixel(struct content_builder *builder, const json_t *value, struct error *err)
{
    return read_numbers(builder, SHAPE_PIXEL, value, err);
}

static bool read_line(struct content_builder *builder, const json_t *value, struct error *err)
{
    return read_numbers(builder, SHAPE_LINE, value, err);
}

static bool read_rectangle(struct content_builder *builder, const json_t *value, struct error *err)
{
    return read_numbers(builder, SHAPE_RECTANGLE, value, err);
}

static bool read_circle(struct content_builder *builder, const json_t *value, struct error *err)
{
    return read_numbers(builder, SHAPE_CIRCLE, value, err);
}

static bool read_at(struct content_builder *builder, const json_t *value, struct error *err)
{
    return read_numbers(builder, SHAPE_TEXT, value, err);
}

static bool read_text(struct content_builder *builder, const json_t *value, struct error *err)
{
    char *text = json_as_text(value, err);
    return text && text_take(&shape_of(builder)->text, text, err) &&
           claim(shape_of(builder), SHAPE_TEXT, err);
}

static bool read_font(struct content_builder *builder, const json_t *value, struct error *err)
{
    return font_from_json(builder, value, &shape_of(builder)->font, err) &&
           claim(shape_of(builder), SHAPE_TEXT, err);
}

static bool read_fill(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_switch(value, &shape_of(builder)->filled, err);
}

static bool read_lit(struct content_builder *builder, const json_t *value, struct error *err)
{
    bool lit;
    if (!json_as_switch(value, &lit, err))
        return false;
    shape_of(builder)->dark = !lit;
    return true;
}

static bool read_shape(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct content_key keys[] = {
        {"pixel", read_pixel},    {"line", read_line},     {"rectangle", read_rectangle},
        {"rect", read_rectangle}, {"circle", read_circle}, {"text", read_text},
        {"at", read_at},          {"font", read_font},     {"fill", read_fill},
        {"filled", read_fill},    {"lit", read_lit},
    };
    builder->content->shape_count++;
    if (!json_is_object(value))
        return FAIL(err, ERROR_INVALID, "it is not an object; send the likes of " EXAMPLE);
    if (!inner_keys_read(builder, keys, COUNT_OF(keys), value, err))
        return false;
    const struct shape *shape = shape_of(builder);
    if (shape->type == SHAPE_NONE || (shape->type == SHAPE_TEXT && !shape->text))
        return FAIL(err, ERROR_INVALID,
                    "it has nothing to draw; add pixel, line, rectangle, circle or text");
    return true;
}

bool builder_read_draw(struct content_builder *builder, const json_t *value, struct error *err)
{
    AUTO(json_decref) json_t *json = json_unfold(value, err);
    if (!json)
        return false;
    size_t count = json_is_array(json) ? json_array_size(json) : 1;
    if (count > SHAPES_MAX)
        return FAIL(err, ERROR_TOO_LARGE, "%zu shapes are too many; send at most %d, or a bitmap",
                    count, SHAPES_MAX);
    content_drop_shapes(builder->content);
    builder->content->shapes = NEW_ARRAY(struct shape, count);
    for (size_t i = 0; i < count; i++)
        if (!read_shape(builder, json_is_array(json) ? json_array_get(json, i) : json, err))
            return FAIL_IN(err, "shape %zu: ", i + 1);
    return true;
}
