/* Content while it is being read: from a request, or from the config. */
#pragma once

#include "api/input/json.h"
#include "daemon/panel/item.h"

/* What the content is for. Some keys suit only some roles. */
enum role { ROLE_DEFAULT = 1 << 0, ROLE_PAGE = 1 << 1, ROLE_NOTICE = 1 << 2 };

struct draft {
    const struct stage *stage;
    enum role role;
    struct content *content;
    struct terms terms;
    struct buffer image; /* a picture for the content, still to be decoded */
    struct picture_options picture;
    bool has_subject; /* a key that shows something was sent, if only an empty one */
    json_t *keys;     /* those to be saved, or NULL */
};

struct draft draft_begin(const struct stage *stage, enum role role);
/* Frees what it holds. Takes a zeroed one. */
void draft_clear(struct draft *draft);
#define draft_clear_auto draft_clear

/* Takes the text into `place`, and says whether it is within the limit. */
bool text_take(char **place, char *text, struct error *err);
/* Takes the text as the content's, if it is within the limit. */
bool draft_take_text(struct draft *draft, char *text, struct error *err);
/* Keeps a copy of an image file or text art, for draft_decode. */
bool draft_set_image(struct draft *draft, const void *bytes, size_t size, struct error *err);
void draft_keep_key(struct draft *draft, const char *name, const json_t *value);
/* Once every key is read: refuses those that do not go together. */
bool draft_finish(struct draft *draft, struct error *err);
/* Decodes the image, if there is one. That can be slow, and is safe on any thread. */
bool draft_decode(struct draft *draft, struct error *err);
