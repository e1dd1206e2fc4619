#include "daemon/content.h"

#include "daemon/render/time/zone.h"

struct content *content_new(void)
{
    return NEW(struct content);
}

void content_drop_clock(struct content *content)
{
    if (content->clock) {
        free(content->clock->format);
        zone_free(content->clock->zone);
    }
    free(TAKE(content->clock));
}

void content_drop_chart(struct content *content)
{
    if (content->chart)
        free(content->chart->values);
    free(TAKE(content->chart));
}

void content_drop_shapes(struct content *content)
{
    for (size_t i = 0; i < content->shape_count; i++) {
        free(content->shapes[i].text);
        free(content->shapes[i].font);
    }
    free(TAKE(content->shapes));
    content->shape_count = 0;
}

void content_free(struct content *content)
{
    if (!content)
        return;
    free(content->text);
    free(content->font);
    picture_free(content->picture);
    free(content->icon);
    free(content->number);
    free(content->unit);
    free(content->progress);
    content_drop_clock(content);
    content_drop_chart(content);
    content_drop_shapes(content);
    free(content);
}

bool content_has_text(const struct content *content)
{
    return content->text && *content->text;
}

bool content_has_body(const struct content *content)
{
    return content_has_text(content) || content->number || content->clock || content->progress ||
           content->chart;
}

bool content_is_empty(const struct content *content)
{
    return !content_has_body(content) && !content->picture && !content->icon &&
           !content->shape_count && !content->invert;
}
