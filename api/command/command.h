/*
 * The commands, one table for every front end. A request is first read into a command, which may
 * fail and changes nothing; the command is then applied to its panel.
 */
#pragma once

#include "daemon/content/builder.h"
#include "daemon/panel/panel.h"
#include "daemon/util/json.h"

/* What a front end received. */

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
    const char *group;  /* that it was sent to, or NULL */
};

/* The body as UTF-8. The caller frees it. */
char *request_text(const struct request *request, struct error *err);
/* The same for a single value, which may also come as an object or form with just that key. */
char *request_value(const struct request *request, const char *key, struct error *err);

struct command {
    const struct command_type *type;
    struct panel *panel;

    char *name; /* of the page or notification that it concerns, or NULL */
    struct content_builder builder;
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
        uint64_t serial; /* of a notification, once it is queued */
    };
};

enum command_flags {
    COMMAND_TAKES_KEYS = 1 << 0,    /* content keys may come as parameters */
    COMMAND_NEEDS_PAYLOAD = 1 << 1, /* an empty one means nothing */
    COMMAND_MOMENTARY = 1 << 2,     /* an act, not a state: it must not be replayed or skipped */
    COMMAND_NAMED = 1 << 3,         /* a slash and a name follow its own */
    COMMAND_NOTIFIES = 1 << 4,      /* it has an id, and receipts */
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

struct command *command_read(struct panel *panel, const struct request *request, struct error *err);
void command_free(struct command *command);
DEFINE_AUTO(struct command, command_free)

/* Redirects a command that has been read to the successor of its panel. */
void command_move(struct command *command, struct panel *panel);
/* Changes the panel, or fails and only advances it. Any picture must have been decoded. */
bool command_apply(struct command *command, int64_t now_us, struct error *err);
/* Roughly the bytes that the panel would hold more, were it applied now. */
size_t command_growth(const struct command *command);
/* For an applier: the content as an item of the panel. */
struct item *command_take_item(struct command *command);

/* The word by which the test command asks for a pattern. */
const char *pattern_name(enum pattern_kind kind);
