#include <assert.h>
#include <sys/resource.h>
#include <unistd.h>

#include "daemon/util/loop.h"

enum { WORKER_NICENESS = 10 }; /* on a single core, scrolling comes first */

struct worker {
    loop_callback *work, *done;
    struct wakeup *finished;
    pthread_t thread;
    bool busy;

    pthread_mutex_t lock; /* guards what follows */
    pthread_cond_t changed;
    void *waiting_job, *finished_job;
    bool stopping;
};

static void *run(void *context)
{
    struct worker *worker = context;
    setpriority(PRIO_PROCESS, gettid(), WORKER_NICENESS);

    pthread_mutex_lock(&worker->lock);
    while (worker->waiting_job || !worker->stopping) {
        void *job = TAKE(worker->waiting_job);
        if (!job) {
            pthread_cond_wait(&worker->changed, &worker->lock);
            continue;
        }
        pthread_mutex_unlock(&worker->lock);
        worker->work(job);
        pthread_mutex_lock(&worker->lock);
        worker->finished_job = job;
        wakeup_signal(worker->finished);
        pthread_cond_signal(&worker->changed);
    }
    pthread_mutex_unlock(&worker->lock);
    return NULL;
}

static void on_finished(void *context)
{
    struct worker *worker = context;
    pthread_mutex_lock(&worker->lock);
    void *job = TAKE(worker->finished_job);
    pthread_mutex_unlock(&worker->lock);
    if (!job)
        return; /* worker_finish() has already handled the job */
    worker->busy = false;
    worker->done(job);
}

struct worker *worker_new(sd_event *loop, const char *name, loop_callback *work,
                          loop_callback *done)
{
    struct worker *worker = NEW(struct worker);
    worker->work = work;
    worker->done = done;
    worker->finished = wakeup_new(loop, on_finished, worker);
    pthread_mutex_init(&worker->lock, NULL);
    pthread_cond_init(&worker->changed, NULL);
    worker->thread = loop_start_thread(name, run, worker);
    return worker;
}

void worker_free(struct worker *worker)
{
    if (!worker)
        return;
    pthread_mutex_lock(&worker->lock);
    worker->stopping = true;
    pthread_cond_signal(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
    pthread_join(worker->thread, NULL);

    pthread_cond_destroy(&worker->changed);
    pthread_mutex_destroy(&worker->lock);
    wakeup_free(worker->finished);
    free(worker);
}

void worker_start(struct worker *worker, void *job)
{
    assert(!worker->busy);
    worker->busy = true;
    pthread_mutex_lock(&worker->lock);
    worker->waiting_job = job;
    pthread_cond_signal(&worker->changed);
    pthread_mutex_unlock(&worker->lock);
}

bool worker_is_busy(const struct worker *worker)
{
    return worker->busy;
}

void worker_finish(struct worker *worker)
{
    pthread_mutex_lock(&worker->lock);
    while (worker->busy && !worker->finished_job)
        pthread_cond_wait(&worker->changed, &worker->lock);
    pthread_mutex_unlock(&worker->lock);
    on_finished(worker);
}
