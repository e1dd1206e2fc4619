#include "daemon/state/saver.h"

#include <string.h>

#include "daemon/state/private.h"
#include "daemon/util/log.h"

/* A capture, and the write that may follow. While `snapshot` is set, the worker owns the job. */
struct job {
    struct snapshot *snapshot;
    struct state_digest saved; /* the digest of what the file holds */
    int64_t saved_us;          /* when the file was last written or loaded */
    int64_t needed_us;         /* when a write that was put off is due, or NEVER */
    enum { PUT_OFF, WRITTEN, FAILED } result;
    bool is_extra; /* saver_write_now() asked for it */
    struct error fault;
};

struct saver {
    struct display *display;
    saver_capturer *capture;
    void *context;
    struct state_file *file;
    struct worker *worker;
    struct timer *timer;
    struct observer observer;
    struct noted {
        uint64_t revision, reading_count;
    } * noted;                           /* for each panel */
    bool has_readings;                   /* followed values have arrived since the last capture */
    bool wants_extra;                    /* saver_write_now() has been called since then */
    int64_t first_change_us, written_us; /* each may be NEVER */
    struct job job;
    struct saver_status status;
};

static void write_state(void *context)
{
    struct saver *saver = context;
    struct job *job = &saver->job;
    json_t *json = snapshot_to_json(job->snapshot);
    struct state_digest digest = state_digest(json);
    job->needed_us = save_needed_us(job->saved, digest, job->saved_us);
    job->result = PUT_OFF;
    if (job->needed_us > monotonic_us())
        return;

    job->result = state_file_write(saver->file, json, &job->fault) ? WRITTEN : FAILED;
    job->saved = job->result == WRITTEN ? digest : (struct state_digest){0};
    job->saved_us = monotonic_us();
    job->needed_us = NEVER;
}

static void job_begin(struct saver *saver)
{
    saver->job.snapshot = saver->capture(saver->context);
    saver->first_change_us = NEVER;
    saver->job.is_extra = saver->wants_extra;
    saver->has_readings = saver->wants_extra = false;
}

static void plan_write(struct saver *saver)
{
    if (saver->job.snapshot)
        return;
    bool changed = saver->first_change_us != NEVER;
    int64_t renewal_us =
        saver->has_readings ? saver->job.saved_us + RENEWAL_INTERVAL_US : saver->job.needed_us;
    int64_t due_us = changed ? save_due_us(saver->first_change_us, saver->written_us) : renewal_us;
    timer_set(saver->timer, saver->wants_extra ? monotonic_us() : due_us);
}

void saver_write_now(struct saver *saver)
{
    saver->wants_extra = true;
    plan_write(saver);
}

static void note_change(void *context)
{
    struct saver *saver = context;
    if (saver->first_change_us == NEVER)
        saver->first_change_us = monotonic_us();
    plan_write(saver);
}

/* A fault is logged once, however often the write is tried again. */
static void report(struct saver *saver)
{
    struct saver_status *status = &saver->status;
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
    display_announce_health(saver->display);
}

static void on_written(void *context)
{
    struct saver *saver = context;
    snapshot_free(TAKE(saver->job.snapshot));
    if (saver->job.result != PUT_OFF && !saver->job.is_extra)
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

/* Pages that take turns change the state too, but that alone is not worth a write. */
static void on_state_changed(void *context, const struct panel *panel)
{
    struct saver *saver = context;
    struct noted *noted = &saver->noted[panel_index(panel)];
    if (noted->revision != panel_revision(panel))
        note_change(saver);
    if (noted->reading_count != panel_reading_count(panel) && !saver->has_readings) {
        saver->has_readings = true;
        plan_write(saver);
    }
    *noted = (struct noted){panel_revision(panel), panel_reading_count(panel)};
}

static void watch(void *context, UNUSED const struct display *old, struct display *display)
{
    struct saver *saver = context;
    saver->display = display;
    saver->noted = xreallocarray(saver->noted, display_panel_count(display), sizeof *saver->noted);
    for (size_t i = 0; i < display_panel_count(display); i++) {
        const struct panel *panel = display_panel(display, i);
        saver->noted[i] = (struct noted){panel_revision(panel), panel_reading_count(panel)};
    }
}

struct saver *saver_new(sd_event *loop, const char *folder, struct display *display,
                        saver_capturer *capture, void *context)
{
    struct saver *saver = NEW(struct saver);
    *saver = (struct saver){
        .capture = capture,
        .context = context,
        .file = state_file_new(folder, "state"),
        .worker = worker_new(loop, "saver", write_state, on_written),
        .timer = timer_new(loop, on_due, saver),
        .observer = {.state_changed = on_state_changed,
                     .clock_set = note_change,
                     .replaced = watch,
                     .context = saver},
        .first_change_us = NEVER,
        .written_us = NEVER,
        .job = {.saved_us = monotonic_us(), .needed_us = NEVER},
    };
    watch(saver, NULL, display);
    display_observe(display, &saver->observer);
    return saver;
}

void saver_free(struct saver *saver)
{
    if (!saver)
        return;
    display_forget(&saver->observer);
    worker_free(saver->worker);
    snapshot_free(saver->job.snapshot);
    timer_free(saver->timer);
    state_file_free(saver->file);
    free(saver->noted);
    free(saver);
}

const struct saver_status *saver_get_status(const struct saver *saver)
{
    return &saver->status;
}

json_t *saver_load(struct saver *saver)
{
    struct error why;
    json_t *json;
    if (!state_file_read(saver->file, &json, &why))
        saver_set_aside(saver, &why);
    if (json) {
        saver->job.saved = state_digest(json);
        saver->job.saved_us = monotonic_us();
    }
    return json;
}

void saver_set_aside(struct saver *saver, const struct error *why)
{
    struct error *unusable = &saver->status.unusable;
    *unusable = *why;
    error_prepend(unusable, "%.160s %s: ", state_file_path(saver->file),
                  why->kind == ERROR_INVALID ? "is damaged" : "cannot be used");
    state_file_set_aside(saver->file, unusable);
    saver->job.saved = (struct state_digest){0};
    log_line(LOG_ERR, "saved state: %s", unusable->text);
}

/* It writes even if nothing has changed, as the time of the stop tells how much lifetime is left.
 */
void saver_finish(struct saver *saver)
{
    worker_free(TAKE(saver->worker));
    timer_set(saver->timer, NEVER);
    snapshot_free(TAKE(saver->job.snapshot));
    job_begin(saver);
    saver->job.saved = (struct state_digest){0};
    write_state(saver);
    report(saver);
}
