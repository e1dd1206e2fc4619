/*
 * Carries requests to panels. Pictures are decoded off the loop, yet a panel's commands apply in
 * the order they arrive: those behind a picture wait for it, and no other panel does.
 */
#pragma once

#include "api/command/command.h"
#include "daemon/panel/display.h"
#include "daemon/util/loop.h"

struct outcome {
    const struct error *refusal;   /* or NULL, and then: */
    const struct command *command; /* as applied */
};

struct reply {
    void (*send)(void *context, const struct outcome *outcome);
    void *context;
};

/* How the commands of one type have ended. */
struct tally {
    uint64_t applied;
    uint64_t refused[ERROR_SYSTEM + 1]; /* by the error's kind */
};

struct dispatcher;

struct dispatcher *dispatcher_new(sd_event *loop, struct display *display);
/* Refuses whatever still waits. */
void dispatcher_free(struct dispatcher *dispatcher);

/* Whether each command that waits has a panel on `next`. If not, drain before a reload. */
bool dispatcher_can_follow(const struct dispatcher *dispatcher, const struct display *next);
/* Blocks until every command that waits has been applied and answered. */
void dispatcher_drain(struct dispatcher *dispatcher);

/* Replies just once: before it returns, unless the command has to wait. */
void dispatcher_submit(struct dispatcher *dispatcher, struct panel *panel,
                       const struct request *request, struct reply reply);

/* Counts a command that a front end has refused by itself. `command` is as in a request. */
void dispatcher_count_refusal(struct dispatcher *dispatcher, const char *command,
                              const struct error *refusal);
/* One for each of command_types, and a last one for names that are no command's. */
const struct tally *dispatcher_tallies(const struct dispatcher *dispatcher);
