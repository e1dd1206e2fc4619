#include "daemon/content.h"

struct content *content_new(void)
{
    return NEW(struct content);
}

void content_free(struct content *content)
{
    if (!content)
        return;
    free(content->text);
    free(content->font);
    picture_free(content->picture);
    free(content);
}

bool content_is_empty(const struct content *content)
{
    return !(content->text && *content->text) && !content->picture && !content->invert;
}
