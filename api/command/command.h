/*
 * The commands, one table for every front end. A request is first read into a command, which may
 * fail and changes nothing; the command is then applied to its panel.
 */
#pragma once

#include "api/input/json.h"
#include "daemon/panel/panel.h"

#define BODY_SIZE_MAX (1024 * 1024)

/* What a front end received. */
struct request {
    const char *command; /* its name */
    const void *body;
    size_t size;
    const char *charset; /* as stated, or NULL */
    bool labelled_json;
    json_t *parameters; /* an object of further content keys, or NULL */
};

struct command {
    const struct command_type *type;
    struct panel *panel;

    struct content *content;
    struct buffer image; /* a picture for the content, still to be decoded */
    union {
        bool power;
        int brightness;
        enum blink blink;
        double speed;
    };
};

enum command_flags {
    COMMAND_TAKES_KEYS = 1 << 0,    /* content keys may come as parameters */
    COMMAND_NEEDS_PAYLOAD = 1 << 1, /* an empty one means nothing */
    COMMAND_MOMENTARY = 1 << 2,     /* an act, not a state: it must not be replayed or skipped */
};

struct command_type {
    const char *name;
    enum command_flags flags;
    bool (*read)(struct command *command, const struct request *request, struct error *err);
    bool (*apply)(struct command *command, int64_t now_us, struct error *err);
};

extern const struct command_type command_types[];
extern const size_t command_type_count;

const struct command_type *command_type_find(const char *name, struct error *err);

struct command *command_read(struct panel *panel, const struct request *request, struct error *err);
void command_free(struct command *command);
DEFINE_AUTO(struct command, command_free)

/* Decodes the command's image, if it has one. That can be slow, and is safe on any thread. */
bool command_decode(struct command *command, struct error *err);
/* Changes the panel, or fails and leaves it as it was. */
bool command_apply(struct command *command, int64_t now_us, struct error *err);
