/* Content while it is being read: from a request, or from the config. */
#pragma once

#include "daemon/panel/item.h"
#include "daemon/util/json.h"

/* What the content is for. Some keys suit only some roles. */
enum role { ROLE_DEFAULT = 1 << 0, ROLE_PAGE = 1 << 1, ROLE_NOTIFICATION = 1 << 2 };

struct content_builder {
    const struct surface *surface;
    enum role role;
    struct content *content;
    struct show_options options;
    struct buffer image; /* a picture for the content, still to be decoded */
    struct picture_options picture;
    bool has_subject; /* a key that shows something was sent, if only an empty one */
    /* If this is set, a font that does not exist is noted here and keeps its name. */
    struct error *unknown_font;
    json_t *keys; /* those to be saved, or NULL */
};

struct content_builder builder_begin(const struct surface *surface, enum role role);
/* Frees what it holds. Takes a zeroed one. */
void builder_clear(struct content_builder *builder);
#define builder_clear_auto builder_clear

/* Takes the text into `place`, and says whether it is within the limit. */
bool text_take(char **place, char *text, struct error *err);
/* Takes the text as the content's, if it is within the limit. */
bool builder_take_text(struct content_builder *builder, char *text, struct error *err);
/* Keeps a copy of an image file or text art, for builder_decode. */
bool builder_set_image(struct content_builder *builder, const void *bytes, size_t size,
                       struct error *err);
void builder_keep_key(struct content_builder *builder, const char *name, const json_t *value);
/* Once every key is read: refuses those that do not go together. */
bool builder_finish(struct content_builder *builder, struct error *err);
/* Decodes the image, if there is one. That can be slow, and is safe on any thread. */
bool builder_decode(struct content_builder *builder, struct error *err);
