/* Connects again when a session ends, and explains a broker that keeps hanging up. */
#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "api/mqtt/link/session.h"

enum { RETRY_FIRST_MS = 250, RETRY_LONGEST_MS = 8000, STEADY_MS = 30000 };

/* Returns false when the link is to stop. */
static bool pause_for(const struct session_plan *plan, int pause_ms)
{
    return TEMP_FAILURE_RETRY(poll(&(struct pollfd){plan->stop_fd, POLLIN}, 1, pause_ms)) == 0;
}

/* A broker that hangs up twice in a row gives no reason, but what we sent last may be one. */
static void explain_closings(const struct session_plan *plan, const struct session_result *last,
                             struct session_result *result)
{
    if (result->suspect && text_equal(result->suspect, last->suspect)) {
        error_set(&result->fault, ERROR_SYSTEM,
                  "the broker hangs up whenever we publish to %.256s; allow that topic in its "
                  "access rules, or raise its limit on the size of messages",
                  result->suspect);
        plan->answered(plan->context, message_new(result->suspect, "", 0, SEND_ONCE),
                       &result->fault);
    } else if (!result->suspect) {
        error_set(&result->fault, ERROR_SYSTEM,
                  "the broker keeps closing the connection, as when another client has the id "
                  "\"%s\"; give each its own node or client_id",
                  plan->settings.client_id);
    }
}

void session_run_until_stopped(const struct session_plan *plan)
{
    struct session_result last = {SESSION_FAILED};
    bool careful = false;
    for (int pause_ms = 0; last.end != SESSION_STOPPED && pause_for(plan, pause_ms);) {
        int64_t start_us = monotonic_us();
        struct session_result result = session_run(plan, careful);
        bool was_steady =
            result.end != SESSION_FAILED && monotonic_us() - start_us > STEADY_MS * US_PER_MS;
        bool closed_early = result.end == SESSION_CLOSED && !was_steady;
        if (closed_early && careful)
            explain_closings(plan, &last, &result);
        careful = closed_early;
        if (result.end != SESSION_STOPPED)
            plan->failed(plan->context, &result.fault, was_steady);

        bool afresh = was_steady || (result.end != SESSION_FAILED && last.end == SESSION_FAILED);
        pause_ms = CLAMP(afresh ? 0 : 2 * pause_ms, RETRY_FIRST_MS, RETRY_LONGEST_MS);
        free(last.suspect);
        last = result;
    }
    free(last.suspect);
}
