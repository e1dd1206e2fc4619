/* Builds content from the keys of a request, of the config or of saved state. */
#pragma once

#include "daemon/content/quantity.h"
#include "daemon/panel/item.h"
#include "daemon/util/json.h"

/* What the content is for. Some keys suit only some roles. */
enum role {
    ROLE_DEFAULT = 1 << 0,
    ROLE_PAGE = 1 << 1, /* one that is sent, or a panel's own content */
    ROLE_NOTIFICATION = 1 << 2,
    ROLE_CONFIG_PAGE = 1 << 3,
    ROLE_ANY_PAGE = ROLE_PAGE | ROLE_CONFIG_PAGE,
};

struct content_builder {
    const struct surface *surface;
    enum role role;
    struct content *content;
    struct show_options options;
    struct buffer image; /* a picture for the content, still to be decoded */
    struct picture_options picture;
    struct quantity quantity; /* the number as it was written */
    struct chart *chart;      /* the chart whose inner keys are being read; the content owns it */
    bool has_subject;         /* a key that shows something was sent, if only an empty one */
    /*
     * If this is not NULL, an unknown font is not an error: it is reported here, and the content
     * keeps its name.
     */
    struct error *unknown_font;
    json_t *keys; /* the keys to save with the content, or NULL */
};

struct content_builder builder_begin(const struct surface *surface, enum role role);
/* Frees what the builder owns. A zeroed builder may be cleared. */
void builder_clear(struct content_builder *builder);
#define builder_clear_auto builder_clear

/*
 * Takes ownership of `text`, even on failure, and stores it in `place`, freeing the old text. Fails
 * if it has more than TEXT_CHARACTERS_MAX characters.
 */
bool text_take(char **place, char *text, struct error *err);
/* Like text_take(), for the content's own text. */
bool builder_take_text(struct content_builder *builder, char *text, struct error *err);
/* Keeps a copy of an image file or text art, for builder_decode. */
bool builder_set_image(struct content_builder *builder, const void *bytes, size_t size,
                       struct error *err);
void builder_keep_key(struct content_builder *builder, const char *name, const json_t *value);
/* Call this after the last key is read. It fails if some of the keys conflict. */
bool builder_finish(struct content_builder *builder, struct error *err);
/* Decodes the image, if there is one. That can be slow, and is safe on any thread. */
bool builder_decode(struct content_builder *builder, struct error *err);
