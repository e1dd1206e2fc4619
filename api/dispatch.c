#include "api/dispatch.h"

#include <assert.h>
#include <string.h>

#include "daemon/util/log.h"
#include "daemon/util/worker.h"

enum { WAITING_JOBS_MAX = 256, WAITING_BYTES_MAX = 8 * BODY_SIZE_MAX };

/* A command that has to wait. */
struct job {
    struct dispatcher *dispatcher;
    struct command *command;
    struct reply reply;
    size_t size;
    bool decoded;
    struct error fault; /* if not */
    TAILQ_ENTRY(job) link;
};

struct dispatcher {
    struct display *display;
    struct worker *decoder;
    TAILQ_HEAD(, job) jobs; /* oldest first */
    struct job *decoding;
    size_t job_count, job_bytes;
    size_t *jobs_of_panel;
};

static void refuse(struct reply reply, const struct error *err)
{
    log_line(LOG_DEBUG, "refused: %s", err->text);
    reply.send(reply.context, &(struct outcome){.refusal = err});
}

static void apply(struct dispatcher *dispatcher, struct command *command, struct reply reply)
{
    struct error err;
    int64_t now_us = monotonic_us();
    if (!command_apply(command, now_us, &err)) {
        refuse(reply, &err);
        return;
    }
    display_commit(dispatcher->display, command->panel, now_us);
    log_line(LOG_DEBUG, "panel %s: %s", command->panel->config->name, command->type->name);
    reply.send(reply.context, &(struct outcome){.command = command});
}

/* Applies the job's command, unless it is refused, and frees the job. */
static void finish(struct job *job, const struct error *refusal)
{
    struct dispatcher *dispatcher = job->dispatcher;
    TAILQ_REMOVE(&dispatcher->jobs, job, link);
    assert(TAILQ_FIRST(&dispatcher->jobs) != job); /* which the static analyser cannot tell */
    dispatcher->job_count--;
    dispatcher->job_bytes -= job->size;
    dispatcher->jobs_of_panel[job->command->panel->index]--;

    if (refusal)
        refuse(job->reply, refusal);
    else
        apply(dispatcher, job->command, job->reply);
    command_free(job->command);
    free(job);
}

/* Only a picture holds others up, so the oldest job is always one. */
static void decode_next(struct dispatcher *dispatcher)
{
    if (dispatcher->decoding || TAILQ_EMPTY(&dispatcher->jobs))
        return;
    dispatcher->decoding = TAILQ_FIRST(&dispatcher->jobs);
    worker_start(dispatcher->decoder, dispatcher->decoding);
}

/* Applies the commands of a panel that no picture holds up any more. */
static void release(struct dispatcher *dispatcher, const struct panel *panel)
{
    for (struct job *job = TAILQ_FIRST(&dispatcher->jobs), *next; job; job = next) {
        next = TAILQ_NEXT(job, link);
        if (job->command->panel != panel)
            continue;
        if (job->command->image.size)
            break;
        finish(job, NULL);
    }
}

static void decode(void *context)
{
    struct job *job = context;
    job->decoded = command_decode(job->command, &job->fault);
}

static void on_decoded(void *context)
{
    struct job *job = context;
    struct dispatcher *dispatcher = job->dispatcher;
    const struct panel *panel = job->command->panel;
    dispatcher->decoding = NULL;
    finish(job, job->decoded ? NULL : &job->fault);
    release(dispatcher, panel);
    decode_next(dispatcher);
}

static bool supersedes(const struct command *newer, const struct command *older)
{
    return newer->panel == older->panel && newer->type == older->type &&
           !(newer->type->flags & COMMAND_MOMENTARY);
}

/* The oldest job whose effect a later one, or the newcomer, undoes anyway. */
static struct job *find_superseded(struct dispatcher *dispatcher, const struct command *newcomer)
{
    struct job *job;
    TAILQ_FOREACH (job, &dispatcher->jobs, link) {
        bool superseded = supersedes(newcomer, job->command);
        for (struct job *later = job; !superseded && (later = TAILQ_NEXT(later, link));)
            superseded = supersedes(later->command, job->command);
        if (superseded && job != dispatcher->decoding)
            return job;
    }
    return NULL;
}

/* In a flood, older commands make way, so that the last one is always shown. */
static bool make_room(struct dispatcher *dispatcher, const struct command *newcomer, size_t size,
                      struct error *err)
{
    while (dispatcher->job_count == WAITING_JOBS_MAX ||
           dispatcher->job_bytes + size > WAITING_BYTES_MAX) {
        error_set(err, ERROR_FULL, "pictures come faster than they can be decoded; send fewer");
        struct job *job = find_superseded(dispatcher, newcomer);
        if (!job)
            return false;
        const struct panel *panel = job->command->panel;
        finish(job, err);
        release(dispatcher, panel);
    }
    return true;
}

static bool must_wait(const struct dispatcher *dispatcher, const struct command *command)
{
    return command->image.size || dispatcher->jobs_of_panel[command->panel->index];
}

void dispatcher_submit(struct dispatcher *dispatcher, struct panel *panel,
                       const struct request *request, struct reply reply)
{
    struct error err;
    AUTO(command_free) struct command *command = command_read(panel, request, &err);
    if (!command ||
        (must_wait(dispatcher, command) && !make_room(dispatcher, command, request->size, &err))) {
        refuse(reply, &err);
        return;
    }
    if (!must_wait(dispatcher, command)) {
        apply(dispatcher, command, reply);
        return;
    }

    struct job *job = NEW(struct job);
    *job = (struct job){dispatcher, TAKE(command), reply, request->size};
    TAILQ_INSERT_TAIL(&dispatcher->jobs, job, link);
    dispatcher->job_count++;
    dispatcher->job_bytes += job->size;
    dispatcher->jobs_of_panel[panel->index]++;
    decode_next(dispatcher);
}

struct dispatcher *dispatcher_new(sd_event *loop, struct display *display)
{
    struct dispatcher *dispatcher = NEW(struct dispatcher);
    dispatcher->display = display;
    dispatcher->decoder = worker_new(loop, "pictures", decode, on_decoded);
    dispatcher->jobs_of_panel = NEW_ARRAY(size_t, display_panel_count(display));
    TAILQ_INIT(&dispatcher->jobs);
    return dispatcher;
}

void dispatcher_free(struct dispatcher *dispatcher)
{
    if (!dispatcher)
        return;
    worker_free(dispatcher->decoder);
    struct error stopping = {ERROR_SYSTEM, "the daemon is stopping; send the command again"};
    for (struct job *job = TAILQ_FIRST(&dispatcher->jobs), *next; job; job = next) {
        next = TAILQ_NEXT(job, link);
        finish(job, &stopping);
    }
    free(dispatcher->jobs_of_panel);
    free(dispatcher);
}
