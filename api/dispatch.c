#include "api/dispatch.h"

#include <string.h>

#include "daemon/util/log.h"
#include "daemon/util/loop.h"

enum { WAITING_JOBS_MAX = 256, WAITING_BYTES_MAX = 8 * BODY_SIZE_MAX };
/* Decoding the largest picture takes tens of megabytes, so only a few may be under way. */
enum { DECODER_COUNT = 2 };
enum { MIB = 1024 * 1024, HELD_MIB_MAX = 32, SMALL_CONTENT_SIZE = 16 * 1024 };

/* A command that has to wait. */
struct job {
    struct dispatcher *dispatcher;
    struct command *command;
    struct reply reply;
    size_t size;
    int64_t arrived_us;
    bool decoding, decoded;
    struct error fault; /* why it could not be decoded */
};

/* What a panel has waiting. Its oldest job is always a picture, as nothing else holds jobs up. */
struct backlog {
    size_t job_count;
    uint64_t last_turn; /* when one of its pictures was last given a decoder */
};

struct dispatcher {
    struct display *display;
    struct observer observer;
    struct worker *decoders[DECODER_COUNT];
    struct job *jobs[WAITING_JOBS_MAX]; /* oldest first */
    size_t job_count, job_bytes;
    struct backlog *backlogs; /* one for each panel */
    uint64_t turn_count;
    struct tally *tallies;
};

static struct backlog *backlog_of(const struct dispatcher *dispatcher,
                                  const struct command *command)
{
    return &dispatcher->backlogs[panel_index(command->panel)];
}

void dispatcher_count_refusal(struct dispatcher *dispatcher, const char *command,
                              const struct error *refusal)
{
    struct error unknown;
    const struct command_type *type = command_type_find(command, &unknown);
    size_t index = type ? (size_t)(type - command_types) : command_type_count;
    dispatcher->tallies[index].refused[refusal->kind]++;
}

const struct tally *dispatcher_tallies(const struct dispatcher *dispatcher)
{
    return dispatcher->tallies;
}

static void refuse(struct dispatcher *dispatcher, const char *command, struct reply reply,
                   const struct error *err)
{
    dispatcher_count_refusal(dispatcher, command, err);
    reply.send(reply.context, &(struct outcome){.refusal = err});
}

/* A panel always has room for a short text of its own. */
static bool check_memory(const struct display *display, const struct command *command,
                         struct error *err)
{
    size_t growth = command_growth(command);
    if (!growth || display_held_size(display) + growth <= HELD_MIB_MAX * MIB)
        return true;
    bool is_own = command->builder.role == ROLE_PAGE && !command->name;
    return (is_own && content_size(command->builder.content) <= SMALL_CONTENT_SIZE) ||
           FAIL(err, ERROR_FULL,
                "%s: all panels together hold %d MiB of content already; remove some pages or "
                "animations",
                command->type->name, HELD_MIB_MAX);
}

static void apply(struct dispatcher *dispatcher, struct command *command, struct reply reply,
                  int64_t arrived_us)
{
    struct error err;
    int64_t now_us = monotonic_us();
    bool applied =
        check_memory(dispatcher->display, command, &err) && command_apply(command, now_us, &err);
    display_commit_since(dispatcher->display, command->panel, now_us, arrived_us);
    if (!applied) {
        refuse(dispatcher, command->type->name, reply, &err);
        return;
    }
    dispatcher->tallies[command->type - command_types].applied++;
    log_line(LOG_DEBUG, "panel %s: %s", panel_name(command->panel), command->type->name);
    reply.send(reply.context, &(struct outcome){.command = command});
}

/* Applies the job's command, unless it is refused, and frees the job. */
static void finish(struct dispatcher *dispatcher, size_t index, const struct error *refusal)
{
    struct job *job = dispatcher->jobs[index];
    memmove(&dispatcher->jobs[index], &dispatcher->jobs[index + 1],
            (--dispatcher->job_count - index) * sizeof job);
    dispatcher->job_bytes -= job->size;
    backlog_of(dispatcher, job->command)->job_count--;

    if (refusal)
        refuse(dispatcher, job->command->type->name, job->reply, refusal);
    else
        apply(dispatcher, job->command, job->reply, job->arrived_us);
    command_free(job->command);
    free(job);
}

/* Panels take turns, each with one picture at a time, so that none can hold up the others. */
static struct job *choose_next(const struct dispatcher *dispatcher)
{
    bool has_older[PANELS_MAX] = {false};
    struct job *chosen = NULL;
    for (size_t i = 0; i < dispatcher->job_count; i++) {
        struct job *job = dispatcher->jobs[i];
        bool is_ready = !has_older[panel_index(job->command->panel)] && !job->decoding;
        has_older[panel_index(job->command->panel)] = true;
        if (is_ready && (!chosen || backlog_of(dispatcher, job->command)->last_turn <
                                        backlog_of(dispatcher, chosen->command)->last_turn))
            chosen = job;
    }
    return chosen;
}

static void decode_next(struct dispatcher *dispatcher)
{
    for (size_t i = 0; i < DECODER_COUNT; i++) {
        struct job *job = worker_is_busy(dispatcher->decoders[i]) ? NULL : choose_next(dispatcher);
        if (!job)
            continue;
        job->decoding = true;
        backlog_of(dispatcher, job->command)->last_turn = ++dispatcher->turn_count;
        worker_start(dispatcher->decoders[i], job);
    }
}

/* Applies the commands of a panel that no picture holds up any more. */
static void release(struct dispatcher *dispatcher, const struct panel *panel)
{
    for (size_t i = 0; i < dispatcher->job_count;) {
        const struct command *command = dispatcher->jobs[i]->command;
        if (command->panel != panel)
            i++;
        else if (command->builder.image.size)
            break;
        else
            finish(dispatcher, i, NULL);
    }
}

static void decode(void *context)
{
    struct job *job = context;
    job->decoded = builder_decode(&job->command->builder, &job->fault);
}

static void on_decoded(void *context)
{
    struct job *job = context;
    struct dispatcher *dispatcher = job->dispatcher;
    const struct panel *panel = job->command->panel;
    size_t index = 0;
    while (dispatcher->jobs[index] != job)
        index++;
    finish(dispatcher, index, job->decoded ? NULL : &job->fault);
    release(dispatcher, panel);
    decode_next(dispatcher);
}

static bool supersedes(const struct command *newer, const struct command *older)
{
    return newer->panel == older->panel && newer->type == older->type &&
           !(newer->type->flags & COMMAND_MOMENTARY) &&
           (!newer->name || strcmp(newer->name, older->name) == 0);
}

/* Finds the oldest job whose effect a later one, or the newcomer, undoes anyway. */
static bool find_superseded(const struct dispatcher *dispatcher, const struct command *newcomer,
                            size_t *index)
{
    for (*index = 0; *index < dispatcher->job_count; ++*index) {
        const struct command *older = dispatcher->jobs[*index]->command;
        if (dispatcher->jobs[*index]->decoding)
            continue;
        if (supersedes(newcomer, older))
            return true;
        for (size_t later = *index + 1; later < dispatcher->job_count; later++)
            if (supersedes(dispatcher->jobs[later]->command, older))
                return true;
    }
    return false;
}

/* In a flood, older commands make way, so that the last one is always shown. */
static bool make_room(struct dispatcher *dispatcher, const struct command *newcomer, size_t size,
                      struct error *err)
{
    while (dispatcher->job_count == WAITING_JOBS_MAX ||
           dispatcher->job_bytes + size > WAITING_BYTES_MAX) {
        error_set(err, ERROR_FULL, "pictures come faster than they can be decoded; send fewer");
        size_t index;
        if (!find_superseded(dispatcher, newcomer, &index))
            return false;
        const struct panel *panel = dispatcher->jobs[index]->command->panel;
        finish(dispatcher, index, err);
        release(dispatcher, panel);
    }
    return true;
}

static bool must_wait(const struct dispatcher *dispatcher, const struct command *command)
{
    return command->builder.image.size || backlog_of(dispatcher, command)->job_count;
}

void dispatcher_submit(struct dispatcher *dispatcher, struct panel *panel,
                       const struct request *request, struct reply reply)
{
    struct error err;
    int64_t arrived_us = monotonic_us();
    AUTO(command_free) struct command *command = command_read(panel, request, &err);
    if (!command ||
        (must_wait(dispatcher, command) && !make_room(dispatcher, command, request->size, &err))) {
        refuse(dispatcher, request->command, reply, &err);
        return;
    }
    if (!must_wait(dispatcher, command)) {
        apply(dispatcher, command, reply, arrived_us);
        return;
    }

    struct job *job = NEW(struct job);
    *job = (struct job){dispatcher, TAKE(command), reply, request->size, arrived_us};
    dispatcher->jobs[dispatcher->job_count++] = job;
    dispatcher->job_bytes += job->size;
    backlog_of(dispatcher, job->command)->job_count++;
    decode_next(dispatcher);
}

bool dispatcher_can_follow(const struct dispatcher *dispatcher, const struct display *next)
{
    for (size_t i = 0; i < dispatcher->job_count; i++)
        if (!display_successor(next, dispatcher->jobs[i]->command->panel))
            return false;
    return true;
}

void dispatcher_drain(struct dispatcher *dispatcher)
{
    for (size_t i = 0; dispatcher->job_count; i++)
        worker_finish(dispatcher->decoders[i % DECODER_COUNT]);
}

static void on_replaced(void *context, const struct display *old, struct display *display)
{
    struct dispatcher *dispatcher = context;
    AUTO_FREE struct backlog *before = dispatcher->backlogs;
    dispatcher->backlogs = display_remap(old, display, before, sizeof *before);
    dispatcher->display = display;
    for (size_t i = 0; i < dispatcher->job_count; i++) {
        struct command *command = dispatcher->jobs[i]->command;
        command_move(command, display_successor(display, command->panel));
    }
}

struct dispatcher *dispatcher_new(sd_event *loop, struct display *display)
{
    struct dispatcher *dispatcher = NEW(struct dispatcher);
    dispatcher->display = display;
    dispatcher->observer = (struct observer){.replaced = on_replaced, .context = dispatcher};
    display_observe(display, &dispatcher->observer);
    for (size_t i = 0; i < DECODER_COUNT; i++)
        dispatcher->decoders[i] = worker_new(loop, "pictures", decode, on_decoded);
    dispatcher->backlogs = NEW_ARRAY(struct backlog, display_panel_count(display));
    dispatcher->tallies = NEW_ARRAY(struct tally, command_type_count + 1);
    return dispatcher;
}

void dispatcher_free(struct dispatcher *dispatcher)
{
    for (size_t i = 0; i < DECODER_COUNT; i++)
        worker_free(dispatcher->decoders[i]);
    struct error stopping = {ERROR_SYSTEM, "the daemon is stopping; send the command again"};
    while (dispatcher->job_count)
        finish(dispatcher, 0, &stopping);
    display_forget(&dispatcher->observer);
    free(dispatcher->backlogs);
    free(dispatcher->tallies);
    free(dispatcher);
}
