#include <math.h>
#include <string.h>

#include "daemon/content/keys.h"
#include "daemon/util/charset.h"

/* A row is a text, or a list of pixels. A bare number is a pixel, and ends no row. */
static bool append_row(const json_t *row, struct buffer *rows, struct error *err)
{
    bool is_list = json_is_array(row);
    for (size_t i = 0; i < (is_list ? json_array_size(row) : 1); i++) {
        AUTO_FREE char *text = json_as_text(is_list ? json_array_get(row, i) : row, err);
        if (!text)
            return false;
        buffer_printf(rows, "%s%s", i ? "," : "", text);
    }
    buffer_printf(rows, "%s", json_is_number(row) ? "," : "\n");
    return true;
}

/* Accepts either one text or a list of rows, and returns one text. */
static char *join_rows(const json_t *value, struct error *err)
{
    if (!json_is_array(value))
        return json_as_text(value, err);
    AUTO(buffer_clear) struct buffer rows = {0};
    for (size_t i = 0; i < json_array_size(value); i++)
        if (!append_row(json_array_get(value, i), &rows, err))
            return NULL;
    return buffer_take(&rows);
}

bool builder_read_bitmap(struct content_builder *builder, const json_t *value, struct error *err)
{
    AUTO_FREE char *text = join_rows(value, err);
    if (!text)
        return false;
    if (strchr("#.", text[strspn(text, " \t\r\n")]) || picture_begins_as_art(text))
        return builder_set_image(builder, text, strlen(text), err);

    const char *comma = strncmp(text, "data:", strlen("data:")) == 0 ? strchr(text, ',') : NULL;
    AUTO(buffer_clear) struct buffer file = {0};
    if (!base64_decode(comma ? comma + 1 : text, &file))
        return FAIL(err, ERROR_INVALID,
                    "it is neither rows of # and . nor base64; send one of those");
    return builder_set_image(builder, file.bytes, file.size, err);
}

bool builder_read_fit(struct content_builder *builder, const json_t *value, struct error *err)
{
    static const struct choice words[] = {
        {"auto", FIT_AUTO},       {"contain", FIT_CONTAIN}, {"cover", FIT_COVER},
        {"stretch", FIT_STRETCH}, {"none", FIT_NONE},       {NULL},
    };
    int fit;
    if (!json_as_choice(value, words, &fit, err))
        return false;
    builder->picture.fit = fit;
    return true;
}

bool builder_read_threshold(struct content_builder *builder, const json_t *value, struct error *err)
{
    double percent;
    if (!json_as_number(value, (struct range){1, 100, "%"}, &percent, err))
        return false;
    builder->picture.threshold = lround(percent);
    return true;
}

bool builder_read_dither(struct content_builder *builder, const json_t *value, struct error *err)
{
    return json_as_switch(value, &builder->picture.dither, err);
}
