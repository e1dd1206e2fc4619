#include "daemon/content/builder.h"

#include "daemon/content/keys.h"

struct content_builder builder_begin(const struct surface *surface, enum role role)
{
    return (struct content_builder){surface, role, content_new(),
                                    .picture = {surface->width, surface->height}};
}

void builder_clear(struct content_builder *builder)
{
    content_free(TAKE(builder->content));
    json_decref(TAKE(builder->keys));
    buffer_clear(&builder->image);
    quantity_clear(&builder->quantity);
}

static size_t count_characters(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
}

bool text_take(char **place, char *text, struct error *err)
{
    free(*place);
    *place = text;
    size_t count = count_characters(text);
    if (count > TEXT_CHARACTERS_MAX)
        return FAIL(err, ERROR_TOO_LARGE, "%zu characters are too many; send at most %d", count,
                    TEXT_CHARACTERS_MAX);
    return true;
}

bool builder_take_text(struct content_builder *builder, char *text, struct error *err)
{
    return text_take(&builder->content->text, text, err);
}

bool builder_set_image(struct content_builder *builder, const void *bytes, size_t size,
                       struct error *err)
{
    if (builder->surface->digits)
        return FAIL(err, ERROR_INVALID,
                    "this panel has digits, not pixels; send text, or its segments to frame");
    if (size == 0)
        return FAIL(err, ERROR_INVALID, "it is empty; send an image file, or rows of # and .");
    buffer_clear(&builder->image);
    buffer_append(&builder->image, bytes, size);
    return true;
}

void builder_keep_key(struct content_builder *builder, const char *name, const json_t *value)
{
    if (!builder->keys)
        builder->keys = json_object();
    json_object_set(builder->keys, name, (json_t *)value);
}

static bool check_clashes(const struct content_builder *builder, struct error *err)
{
    const struct content *content = builder->content;
    bool digits = builder->surface->digits;
    const struct {
        bool found;
        const char *advice;
    } clashes[] = {
        {builder->options.hold && (builder->options.duration_us || builder->options.repeat > 1),
         "hold: it stays until dismissed, so it takes no duration or repeat; "
         "to set an end, use ttl"},
        {content->has_decimals && !content->number,
         "decimals: there is no number to round; add number, or leave it out"},
        {content->unit && !content->number,
         "unit: there is no number for it to follow; add number, or put it in the text"},
        {content->prefix && !content->number,
         "prefix: there is no number for it to stand before; add number, or put it in the text"},
        {content->number && content->clock,
         "clock: it takes the same place as number; give each a page of its own"},
        {content->timer && (content->number || content->clock),
         "timer: it takes the same place as number and clock; give each a page of its own"},
        {content->history && !content->number,
         "history: there is no number to keep; add number, or leave it out"},
        {content->history && content->chart,
         "history: it takes the same place as chart; to style it, put type, min and max inside it"},
        {content->history && builder->role == ROLE_NOTIFICATION,
         "history: a notification has no past; send it to show or to a page"},
        {content->icon && !digits && (builder->image.size || content->picture),
         "icon: it takes the same place as the picture; leave one of them out"},
        {content->chart && digits,
         "chart: this panel has digits, not pixels; send number or progress"},
        {content->shape_count && digits,
         "draw: this panel has digits, not pixels; send text, or its segments to frame"},
    };
    for (size_t i = 0; i < COUNT_OF(clashes); i++)
        if (clashes[i].found)
            return FAIL(err, ERROR_INVALID, "%s", clashes[i].advice);
    return true;
}

bool builder_finish(struct content_builder *builder, struct error *err)
{
    if (!check_clashes(builder, err))
        return false;
    builder_settle_number(builder);
    content_keys_settle(builder);
    return true;
}

/* The keys that place a picture also decide how much of it is kept. */
static void settle_picture_options(const struct content *content, struct picture_options *options)
{
    static const enum keep keeps[] = {[ALIGN_AUTO] = KEEP_MIDDLE,
                                      [ALIGN_START] = KEEP_START,
                                      [ALIGN_CENTER] = KEEP_MIDDLE,
                                      [ALIGN_END] = KEEP_END};
    options->keep_x = keeps[content->align];
    options->keep_y = keeps[content->valign];
    /* Sending both defaults is the same as sending neither. */
    bool is_default = content->scroll == SCROLL_AUTO && options->fit == FIT_AUTO;
    options->scrolls =
        content_scrolls_picture(content) && content->scroll != SCROLL_OFF && !is_default;
}

bool builder_decode(struct content_builder *builder, struct error *err)
{
    if (!builder->image.size)
        return true;
    settle_picture_options(builder->content, &builder->picture);
    builder->content->picture = picture_decode((uint8_t *)builder->image.bytes, builder->image.size,
                                               &builder->picture, err);
    return builder->content->picture || FAIL_IN(err, "bitmap: ");
}
