#include "daemon/content/content.h"

#include <string.h>

#include "chipdrv/base/clock.h"
#include "daemon/render/time/zone.h"
#include "daemon/util/buffer.h"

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

void content_drop_timer(struct content *content)
{
    if (content->timer)
        free(content->timer->done);
    free(TAKE(content->timer));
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

struct content *content_share(struct content *content)
{
    content->sharers++;
    return content;
}

void content_free(struct content *content)
{
    if (!content || content->sharers--)
        return;
    free(content->keys);
    free(content->text);
    free(content->font);
    picture_free(content->picture);
    free(content->icon);
    free(content->number);
    free(content->prefix);
    free(content->unit);
    free(content->progress);
    free(content->history);
    content_drop_clock(content);
    content_drop_timer(content);
    content_drop_chart(content);
    content_drop_shapes(content);
    free(content);
}

int64_t date_resolve_us(const struct date *date)
{
    if (date->kind != DATE_LOCAL)
        return date->time_us;
    return zone_instant_s(NULL, date->time_us / US_PER_S) * US_PER_S + date->time_us % US_PER_S;
}

bool timer_has_date(const struct timer_spec *timer)
{
    return timer && (timer->kind == TIMER_UNTIL || timer->kind == TIMER_SINCE);
}

bool content_has_text(const struct content *content)
{
    return content->text && *content->text;
}

bool content_has_body(const struct content *content)
{
    return content_has_text(content) || content->number || content->clock || content->timer ||
           content->progress || content->chart;
}

bool content_scrolls_picture(const struct content *content)
{
    return content->has_scroll && !content_has_text(content) && !content->clock && !content->timer;
}

bool content_is_empty(const struct content *content)
{
    return !content_has_body(content) && !content->picture && !content->icon &&
           !content->shape_count && !content->invert;
}

static size_t frame_size(const struct picture *picture)
{
    return sizeof(uint16_t) * picture->width * picture->height;
}

uint64_t content_digest(const struct content *content)
{
    uint64_t digest = digest_add_text(digest_add_text(DIGEST_START, content->text), content->keys);
    const struct picture *picture = content->picture;
    for (size_t i = 0; picture && i < picture->frame_count; i++) {
        const int64_t facts[] = {picture->width, picture->frames[i].duration_us};
        digest = digest_add(digest, facts, sizeof facts);
        digest = digest_add(digest, picture->frames[i].bitmap->cells, frame_size(picture));
    }
    return digest;
}

static size_t size_of_text(const char *text)
{
    return text ? strlen(text) : 0;
}

size_t content_size(const struct content *content)
{
    enum { BASE = 1024, PER_TEXT_BYTE = 36, PER_KEY_BYTE = 24, PER_FRAME = 64, PER_ZONE = 8192 };
    enum { PER_TIMER = 2048, PER_HISTORY = 4096 };
    const struct picture *picture = content->picture;
    const struct timer_spec *timer = content->timer;
    return BASE + PER_TEXT_BYTE * size_of_text(content->text) +
           (timer ? PER_TIMER + PER_TEXT_BYTE * size_of_text(timer->done) : 0) +
           (content->history ? PER_HISTORY : 0) + PER_KEY_BYTE * size_of_text(content->keys) +
           (content->clock ? PER_ZONE : 0) +
           (picture ? picture->frame_count * (PER_FRAME + frame_size(picture)) : 0);
}
