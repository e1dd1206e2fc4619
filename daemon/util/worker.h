/* A thread for work that would hold up the loop, one job at a time. For the loop's thread. */
#pragma once

#include "daemon/util/loop.h"

struct worker;

/* For each job, `work` runs on the worker's thread, and then `done` on the loop. */
struct worker *worker_new(sd_event *loop, const char *name, loop_callback *work,
                          loop_callback *done);
/* Waits for the job at hand, whose `done` is not called. */
void worker_free(struct worker *worker);

/* Not until the job before is done. */
void worker_start(struct worker *worker, void *job);
