#include "api/keys/draft.h"

struct draft draft_begin(const struct stage *stage, enum role role)
{
    return (struct draft){stage, role, content_new(),
                          .picture = {stage->surface.width, stage->surface.height}};
}

void draft_clear(struct draft *draft)
{
    content_free(TAKE(draft->content));
    json_decref(TAKE(draft->keys));
    buffer_clear(&draft->image);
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

bool draft_take_text(struct draft *draft, char *text, struct error *err)
{
    return text_take(&draft->content->text, text, err);
}

bool draft_set_image(struct draft *draft, const void *bytes, size_t size, struct error *err)
{
    if (draft->stage->surface.digits)
        return FAIL(err, ERROR_INVALID,
                    "this panel has digits, not pixels; send text, or its segments to frame");
    if (size == 0)
        return FAIL(err, ERROR_INVALID, "it is empty; send an image file, or rows of # and .");
    buffer_clear(&draft->image);
    buffer_append(&draft->image, bytes, size);
    return true;
}

void draft_keep_key(struct draft *draft, const char *name, const json_t *value)
{
    if (!draft->keys)
        draft->keys = json_object();
    json_object_set(draft->keys, name, (json_t *)value);
}

bool draft_finish(struct draft *draft, struct error *err)
{
    const struct content *content = draft->content;
    bool digits = draft->stage->surface.digits;
    const struct {
        bool found;
        const char *advice;
    } clashes[] = {
        {draft->terms.hold && (draft->terms.duration_us || draft->terms.repeat > 1),
         "hold: it stays until dismissed, so it takes no duration or repeat; "
         "to set an end, use ttl"},
        {content->has_decimals && !content->number,
         "decimals: there is no number to round; add number, or leave it out"},
        {content->unit && !content->number,
         "unit: there is no number for it to follow; add number, or put it in the text"},
        {content->number && content->clock,
         "clock: it takes the same place as number; give each a page of its own"},
        {content->icon && !digits && (draft->image.size || content->picture),
         "icon: it takes the same place as the picture; leave one of them out"},
        {content->chart && digits,
         "chart: this panel has digits, not pixels; send number or progress"},
        {content->shape_count && digits,
         "draw: this panel has digits, not pixels; send text, or its segments to frame"},
    };
    for (size_t i = 0; i < COUNT_OF(clashes); i++)
        if (clashes[i].found)
            return FAIL(err, ERROR_INVALID, "%s", clashes[i].advice);

    AUTO(json_decref) json_t *keys = TAKE(draft->keys);
    if (keys)
        draft->content->keys =
            json_dumps(keys, JSON_COMPACT | JSON_SORT_KEYS | JSON_REAL_PRECISION(15));
    return true;
}

bool draft_decode(struct draft *draft, struct error *err)
{
    if (!draft->image.size)
        return true;
    draft->content->picture =
        picture_decode((uint8_t *)draft->image.bytes, draft->image.size, &draft->picture, err);
    return draft->content->picture || FAIL_IN(err, "bitmap: ");
}
