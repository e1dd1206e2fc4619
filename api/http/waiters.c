#include "api/http/clients.h"
#include "api/http/routes.h"
#include "api/view/view.h"

struct waiter {
    struct transaction *transaction; /* NULL while the place is free */
    const struct panel *panel;       /* NULL unless it waits */
    uint64_t serial;
};

struct waiters {
    struct observer observer;
    size_t limit;
    struct waiter *places;
};

static void on_event(void *context, const struct panel *panel, const struct event *event)
{
    struct waiters *waiters = context;
    for (size_t i = 0; event_ends_notification(event) && i < waiters->limit; i++) {
        struct waiter *waiter = &waiters->places[i];
        if (waiter->panel != panel || waiter->serial != event->serial)
            continue;
        json_t *state = view_panel(panel);
        json_object_update_new(state, view_event(panel, event));
        json_object_del(state, "panel");
        waiter->panel = NULL;
        transaction_send_json(waiter->transaction, state);
    }
}

/* A notification that has no successor has been dismissed by now, and its waiter answered. */
static void on_replaced(void *context, UNUSED const struct display *old, struct display *display)
{
    struct waiters *waiters = context;
    for (size_t i = 0; i < waiters->limit; i++)
        if (waiters->places[i].panel)
            waiters->places[i].panel = display_successor(display, waiters->places[i].panel);
}

struct waiters *waiters_new(struct display *display, size_t limit)
{
    struct waiters *waiters = NEW(struct waiters);
    waiters->limit = limit;
    waiters->places = NEW_ARRAY(struct waiter, limit);
    waiters->observer =
        (struct observer){.event = on_event, .replaced = on_replaced, .context = waiters};
    display_observe(display, &waiters->observer);
    return waiters;
}

void waiters_free(struct waiters *waiters)
{
    display_forget(&waiters->observer);
    free(waiters->places);
    free(waiters);
}

static void leave(void *waiter)
{
    *(struct waiter *)waiter = (struct waiter){0};
}

bool waiters_admit(struct waiters *waiters, struct transaction *transaction, struct error *err)
{
    for (struct waiter *waiter = waiters->places; waiter < waiters->places + waiters->limit;
         waiter++) {
        if (!waiter->transaction) {
            waiter->transaction = transaction;
            transaction->on_end = leave;
            transaction->owner = waiter;
            return true;
        }
    }
    return FAIL(err, ERROR_FULL, "wait: %zu requests wait already; send this one without it",
                waiters->limit);
}

/* Ends the wait with an error. The notification itself is not affected. */
static void give_up(void *context)
{
    struct waiter *waiter = context;
    if (TAKE(waiter->panel))
        transaction_refuse(waiter->transaction,
                           &(struct error){ERROR_SYSTEM,
                                           "wait: the notification is queued, but the "
                                           "connection closed before it ended"});
}

void waiter_begin(struct transaction *transaction, const struct command *command)
{
    struct waiter *waiter = transaction->owner;
    waiter->panel = command->panel;
    waiter->serial = command->serial;
    client_keep(transaction->client, give_up, waiter);
}

void waiters_refuse_all(struct waiters *waiters)
{
    for (size_t i = 0; i < waiters->limit; i++)
        give_up(&waiters->places[i]);
}
