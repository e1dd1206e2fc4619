/*
 * The commands, one table for every front end. A request is first read into a command, which may
 * fail and changes nothing; the command is then applied to its panel.
 */
#pragma once

#include "daemon/content/builder.h"
#include "daemon/panel/panel.h"
#include "daemon/util/json.h"

/* The largest payload that a front end accepts. */

#define BODY_SIZE_MAX (1024 * 1024)
/* Stands for the panel's own content in a list of pages. No page can have this name. */
#define OWN_PAGE_LABEL "(own)"

struct request {
    const char *command; /* its name, as in `text` or `pages/NAME` */
    const void *body;
    size_t size;
    const char *charset; /* as stated, or NULL */
    bool labelled_json;
    json_t *parameters; /* an object of further content keys, or NULL */
    const char *group;  /* the group that it was sent to, or NULL */
    json_t *headers;    /* a webhook's ntfy headers, as an object with lower-case keys; or NULL */
};

/* Returns the body as UTF-8. The caller frees it. */
char *request_text(const struct request *request, struct error *err);
/* Like request_text(), for a single value, which may also be sent as {"KEY": VALUE} or KEY=VALUE.
 */
char *request_value(const struct request *request, const char *key, struct error *err);

struct command {
    const struct command_type *type;
    struct panel *panel;

    char *name; /* the page, notification, indicator or module that it concerns, or NULL */
    char *bits; /* the RAM bits that a test lists, or NULL */
    struct content_builder builder;
    struct content_builder *alerts; /* a webhook's, or NULL; a resolved one has no content */
    size_t alert_count;
    union {
        struct {
            enum setting which;
            double value;
        } setting;
        struct {
            int pattern;
            int64_t interval_us;
        } test;
        struct {
            bool power;
            double brightness; /* negative to leave it as it is */
            int64_t flash_us;
        } light;
        enum indicator_state indicator;
        uint64_t serial; /* of a notification, once it is queued */
    };
};

enum command_flags {
    COMMAND_TAKES_KEYS = 1 << 0,    /* content keys may come as parameters */
    COMMAND_NEEDS_PAYLOAD = 1 << 1, /* an empty payload has no meaning */
    COMMAND_MOMENTARY = 1 << 2,     /* an action, not a state: never replay or skip it */
    COMMAND_NAMED = 1 << 3,         /* a slash and a name follow it, as in pages/NAME */
    COMMAND_NOTIFIES = 1 << 4,      /* it has an id, and receipts */
    COMMAND_WEBHOOK = 1 << 5,       /* other programs send it, with their own paths and headers */
};

typedef bool command_reader(struct command *command, const struct request *request,
                            struct error *err);
typedef bool command_applier(struct command *command, struct error *err);

struct command_type {
    const char *name;
    enum command_flags flags;
    command_reader *read; /* NULL if the payload does not matter */
    command_applier *apply;
};

extern const struct command_type command_types[];
extern const size_t command_type_count;

/* `name` is as in a request. */
const struct command_type *command_type_find(const char *name, struct error *err);
/* Returns the webhook command that is the first level of `path`, or NULL. `path` may be NULL. */
const struct command_type *command_type_of_webhook(const char *path);

struct command *command_read(struct panel *panel, const struct request *request, struct error *err);
void command_free(struct command *command);
DEFINE_AUTO(struct command, command_free)

/* Redirects a command that has been read to the successor of its panel. */
void command_move(struct command *command, struct panel *panel);
/*
 * Advances the panel and applies the command. On failure, the panel has only been advanced. Any
 * picture must have been decoded first.
 */
bool command_apply(struct command *command, int64_t now_us, struct error *err);
/* Estimates how many more bytes the panel would hold if the command were applied now. */
size_t command_growth(const struct command *command);
/* For appliers: moves the command's content into a new item, which the caller owns. */
struct item *command_take_item(struct command *command);

/* Returns the word that selects this pattern in the test command. */
const char *pattern_name(enum pattern_kind kind);
