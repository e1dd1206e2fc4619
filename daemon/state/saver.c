#include "daemon/state/saver.h"

#include <string.h>

#include "api/mqtt/retained_cache.h"
#include "daemon/state/file.h"
#include "daemon/state/format.h"
#include "daemon/state/pace.h"
#include "daemon/util/buffer.h"
#include "daemon/util/log.h"
#include "daemon/util/loop.h"

/* One write. The worker has it to itself while `snapshot` is set. */
struct job {
    struct snapshot *snapshot;
    json_t *mqtt;
    uint64_t digest; /* of what the file holds; 0 if that is not known */
    enum { UNCHANGED, WRITTEN, FAILED } result;
    struct error fault;
};

struct saver {
    struct api *api;
    struct state_file *file;
    struct worker *worker;
    struct timer *timer;
    struct observer observer;
    uint64_t *revisions;                 /* of each panel, as last noted; NULL while detached */
    int64_t first_change_us, written_us; /* each may be NEVER */
    struct job job;
};

static int add_to_digest(const char *bytes, size_t size, void *digest)
{
    *(uint64_t *)digest = digest_add(*(uint64_t *)digest, bytes, size);
    return 0;
}

/* The same text sent again and again costs no write. */
static void write_state(void *context)
{
    struct saver *saver = context;
    struct job *job = &saver->job;
    AUTO(json_decref) json_t *panels = saved_write_panels(job->snapshot);
    uint64_t digest = DIGEST_START;
    json_dump_callback(panels, add_to_digest, &digest, JSON_COMPACT);
    json_dump_callback(job->mqtt, add_to_digest, &digest, JSON_COMPACT | JSON_ENCODE_ANY);
    job->result = UNCHANGED;
    if (digest == job->digest)
        return;

    struct instant now = instant_now();
    AUTO(json_decref) json_t *json = saved_write(panels, job->mqtt, &now);
    job->result = state_file_write(saver->file, json, &job->fault) ? WRITTEN : FAILED;
    job->digest = job->result == WRITTEN ? digest : 0;
}

static void job_begin(struct saver *saver)
{
    saver->job.snapshot = snapshot_take(saver->api->display);
    saver->job.mqtt = retained_cache_to_json(saver->api->retained);
    saver->first_change_us = NEVER;
}

static void job_clear(struct job *job)
{
    snapshot_free(TAKE(job->snapshot));
    json_decref(TAKE(job->mqtt));
}

static void plan_write(struct saver *saver)
{
    if (saver->first_change_us != NEVER && !saver->job.snapshot)
        timer_set(saver->timer, save_due_us(saver->first_change_us, saver->written_us));
}

static void note_change(struct saver *saver)
{
    if (saver->first_change_us == NEVER)
        saver->first_change_us = monotonic_us();
    plan_write(saver);
}

/* A fault is logged once, however often the write is tried again. */
static void report(struct saver *saver)
{
    struct saving_status *status = &saver->api->saving;
    struct error fault = {0};
    if (saver->job.result == FAILED)
        error_set(&fault, ERROR_SYSTEM, "cannot write %.200s: %.200s", state_file_path(saver->file),
                  saver->job.fault.text);
    status->writes += saver->job.result == WRITTEN;
    if (strcmp(fault.text, status->fault.text) == 0)
        return;
    status->fault = fault;
    if (saver->job.result == FAILED)
        log_line(LOG_ERR, "saved state: %s; the display goes on", fault.text);
    else
        log_line(LOG_NOTICE, "saved state: is written again");
    display_announce_health(saver->api->display);
}

static void on_written(void *context)
{
    struct saver *saver = context;
    job_clear(&saver->job);
    if (saver->job.result != UNCHANGED)
        saver->written_us = monotonic_us();
    report(saver);
    if (saver->job.result == FAILED)
        note_change(saver);
    plan_write(saver);
}

static void on_due(void *context)
{
    struct saver *saver = context;
    job_begin(saver);
    worker_start(saver->worker, saver);
}

/* Pages that take turns change the state too, but nothing that is saved. */
static void on_state_changed(void *context, const struct panel *panel)
{
    struct saver *saver = context;
    if (saver->revisions[panel_index(panel)] != panel_revision(panel))
        note_change(saver);
    saver->revisions[panel_index(panel)] = panel_revision(panel);
}

struct saver *saver_new(struct api *api, const char *folder)
{
    struct saver *saver = NEW(struct saver);
    *saver = (struct saver){
        .api = api,
        .file = state_file_new(folder),
        .worker = worker_new(api->loop, "saver", write_state, on_written),
        .timer = timer_new(api->loop, on_due, saver),
        .observer = {.state_changed = on_state_changed, .context = saver},
        .first_change_us = NEVER,
        .written_us = NEVER,
    };
    api->saving.enabled = true;
    return saver;
}

void saver_free(struct saver *saver)
{
    if (!saver)
        return;
    worker_free(saver->worker);
    job_clear(&saver->job);
    timer_free(saver->timer);
    state_file_free(saver->file);
    free(saver);
}

bool saver_restore(struct saver *saver)
{
    struct api *api = saver->api;
    struct error *why = &api->saving.unusable;
    struct instant now = instant_now();
    AUTO(json_decref) json_t *json = NULL;
    if (state_file_read(saver->file, &json, why) && !json)
        return false;

    AUTO(snapshot_free)
    struct snapshot *snapshot = json ? saved_read(json, api->display, &now, why) : NULL;
    if (!snapshot || !retained_cache_from_json(api->retained, json_object_get(json, "mqtt"), why)) {
        error_prepend(why, "%.160s %s: ", state_file_path(saver->file),
                      why->kind == ERROR_INVALID ? "is damaged" : "cannot be used");
        state_file_set_aside(saver->file, why);
        log_line(LOG_ERR, "saved state: %s", why->text);
        return false;
    }
    *why = (struct error){0};
    snapshot_restore(snapshot, api->display, now.monotonic_us);
    return true;
}

void saver_attach(struct saver *saver)
{
    struct display *display = saver->api->display;
    saver->revisions = NEW_ARRAY(uint64_t, display_panel_count(display));
    for (size_t i = 0; i < display_panel_count(display); i++)
        saver->revisions[i] = panel_revision(display_panel(display, i));
    display_observe(display, &saver->observer);
}

void saver_detach(struct saver *saver)
{
    if (saver && saver->revisions) {
        display_forget(&saver->observer);
        free(TAKE(saver->revisions));
    }
}

/* It writes even what has not changed: the time of the stop tells how much lifetime is left. */
void saver_finish(struct saver *saver)
{
    worker_free(TAKE(saver->worker));
    timer_set(saver->timer, NEVER);
    job_clear(&saver->job);
    job_begin(saver);
    saver->job.digest = 0;
    write_state(saver);
    report(saver);
}
