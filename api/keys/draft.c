#include "api/keys/draft.h"

struct draft draft_begin(const struct stage *stage, enum role role)
{
    return (struct draft){stage, role, content_new(),
                          .picture = {stage->surface.width, stage->surface.height}};
}

void draft_clear(struct draft *draft)
{
    content_free(TAKE(draft->content));
    buffer_clear(&draft->image);
}

static size_t count_characters(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += (*text & 0xC0) != 0x80;
    return count;
}

bool draft_take_text(struct draft *draft, char *text, struct error *err)
{
    free(draft->content->text);
    draft->content->text = text;
    size_t count = count_characters(text);
    if (count > TEXT_CHARACTERS_MAX)
        return FAIL(err, ERROR_TOO_LARGE, "%zu characters are too many; send at most %d", count,
                    TEXT_CHARACTERS_MAX);
    return true;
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

bool draft_finish(struct draft *draft, struct error *err)
{
    if (draft->terms.hold && (draft->terms.duration_us || draft->terms.repeat > 1))
        return FAIL(err, ERROR_INVALID,
                    "hold: it stays until dismissed, so it takes no duration or repeat; "
                    "to set an end, use ttl");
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
