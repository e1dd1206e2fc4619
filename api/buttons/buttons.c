#include "api/buttons/buttons.h"

#include <string.h>

#include "api/api.h"
#include "api/buttons/debounce.h"
#include "chipdrv/port/kernel/kernel.h"
#include "daemon/util/log.h"

#define FIRST_BACK_OFF_US (100 * US_PER_MS)
#define LONGEST_BACK_OFF_US (5 * US_PER_S)

struct button {
    struct api *api;
    const struct button_config *config;
    char *wiring;             /* its name and line, by which a reload knows it again */
    struct gpio_input *input; /* NULL if it is simulated or has a fault */
    sd_event_source *source;
    struct timer *timer; /* for the next step, or the next attempt to open it */
    struct debounce debounce;
    bool is_down; /* as last read */
    struct error fault;
    int64_t back_off_us;
};

struct buttons {
    struct api *api;
    struct button **all;
    size_t count;
};

static struct request request_of(const struct button_action *action)
{
    return (struct request){action->command, action->payload, strlen(action->payload)};
}

bool buttons_check(const struct config *config, struct error *err)
{
    const struct topology *topology = &config->topology;
    if (!topology->button_count)
        return true;
    struct display *display = display_new(topology, &config->assets, (struct display_output){0});
    bool sound = true;
    for (size_t i = 0; sound && i < topology->button_count * GESTURE_COUNT; i++) {
        const struct button_config *button = &topology->buttons[i / GESTURE_COUNT];
        const struct button_action *action = &button->actions[i % GESTURE_COUNT];
        if (!action->command)
            continue;
        struct request request = request_of(action);
        AUTO(command_free)
        struct command *command =
            command_read(display_panel(display, button->panel), &request, err);
        sound = command || FAIL_IN(err, "%s", action->place);
    }
    display_free(display);
    return sound;
}

/* What the outcome of a button's command needs, which may come after a reload. */
struct pending {
    struct api *api;
    char *source;
};

static void on_outcome(void *context, const struct outcome *outcome)
{
    struct pending *pending = context;
    if (outcome->refusal)
        refusals_add(pending->api->refusals, pending->api->config, pending->source,
                     outcome->refusal);
    free(pending->source);
    free(pending);
}

static void act(struct button *button, enum gesture gesture)
{
    struct api *api = button->api;
    struct panel *panel = display_panel(api->display, button->config->panel);
    panel_announce_button(panel, button->config->name, gesture);
    display_commit(api->display, panel, monotonic_us());

    const struct button_action *action = &button->config->actions[gesture];
    if (!action->command)
        return;
    struct pending *pending = NEW(struct pending);
    *pending = (struct pending){api, xasprintf("button %s", button->config->name)};
    struct request request = request_of(action);
    dispatcher_submit(api->dispatcher, panel, &request, (struct reply){on_outcome, pending});
}

static void close_line(struct button *button)
{
    sd_event_source_disable_unref(TAKE(button->source));
    gpio_input_close(TAKE(button->input));
}

/* A fault is logged once, however often the line is tried again. `fault` is NULL if there is none.
 */
static void set_fault(struct button *button, const struct error *fault)
{
    if (fault) {
        close_line(button);
        timer_set(button->timer, monotonic_us() + button->back_off_us);
    }
    button->back_off_us =
        fault ? MIN(2 * button->back_off_us, LONGEST_BACK_OFF_US) : FIRST_BACK_OFF_US;
    if (strcmp(button->fault.text, fault ? fault->text : "") == 0)
        return;
    button->fault = fault ? *fault : (struct error){0};
    log_line(fault ? LOG_ERR : LOG_NOTICE, "button %s: %s", button->config->name,
             fault ? fault->text : "works again");
    display_announce_health(button->api->display);
}

static bool read_level(struct button *button)
{
    struct error err;
    bool level;
    if (!gpio_input_read(button->input, &level, &err)) {
        set_fault(button, &err);
        return false;
    }
    button->is_down = !level;
    return true;
}

static void note_edge(struct button *button)
{
    debounce_edge(&button->debounce, monotonic_us());
    timer_set(button->timer, button->debounce.due_us);
}

static int on_edge(UNUSED sd_event_source *source, UNUSED int fd, UNUSED uint32_t events,
                   void *context)
{
    if (read_level(context))
        note_edge(context);
    return 0;
}

static void open_line(struct button *button)
{
    struct error err;
    button->input = gpio_input_open(button->config->device, button->config->line, &err);
    if (!button->input) {
        set_fault(button, &err);
        return;
    }
    loop_must(sd_event_add_io(button->api->loop, &button->source, gpio_input_fd(button->input),
                              EPOLLIN, on_edge, button));
    if (!read_level(button))
        return;
    button->debounce = debounce_begin(button->is_down);
    set_fault(button, NULL);
}

static void on_due(void *context)
{
    struct button *button = context;
    if (!button->input && !button->config->simulated) {
        open_line(button);
        return;
    }
    enum gesture gesture =
        debounce_step(&button->debounce, button->is_down,
                      button->config->actions[GESTURE_HOLD].is_set, monotonic_us());
    timer_set(button->timer, button->debounce.due_us);
    if (gesture != GESTURE_COUNT)
        act(button, gesture);
}

static void button_free(struct button *button)
{
    if (!button)
        return;
    close_line(button);
    timer_free(button->timer);
    free(button->wiring);
    free(button);
}

/* A new button opens its line from the loop, by when those that leave have let go of theirs. */
static struct button *keep_or_make(struct buttons *buttons, const struct button_config *config)
{
    AUTO_FREE char *wiring =
        xasprintf("%s %d %s %s", config->name, config->simulated, config->device, config->line);
    for (size_t i = 0; i < buttons->count; i++)
        if (buttons->all[i] && strcmp(buttons->all[i]->wiring, wiring) == 0)
            return TAKE(buttons->all[i]);
    struct button *button = NEW(struct button);
    *button = (struct button){
        .api = buttons->api,
        .wiring = TAKE(wiring),
        .timer = timer_new(buttons->api->loop, on_due, button),
        .debounce = debounce_begin(false),
        .back_off_us = FIRST_BACK_OFF_US,
    };
    timer_request(button->timer, 0);
    return button;
}

static void free_all(struct buttons *buttons)
{
    for (size_t i = 0; i < buttons->count; i++)
        button_free(buttons->all[i]);
    free(buttons->all);
}

void buttons_take_config(struct buttons *buttons)
{
    const struct topology *topology = buttons->api->topology;
    struct button **all = NEW_ARRAY(struct button *, topology->button_count);
    for (size_t i = 0; i < topology->button_count; i++) {
        all[i] = keep_or_make(buttons, &topology->buttons[i]);
        all[i]->config = &topology->buttons[i];
    }
    free_all(buttons);
    *buttons = (struct buttons){buttons->api, all, topology->button_count};
}

struct buttons *buttons_new(struct api *api)
{
    struct buttons *buttons = NEW(struct buttons);
    buttons->api = api;
    return buttons;
}

void buttons_free(struct buttons *buttons)
{
    free_all(buttons);
    free(buttons);
}

const char *buttons_fault(const struct buttons *buttons, size_t index)
{
    return index < buttons->count && *buttons->all[index]->fault.text
               ? buttons->all[index]->fault.text
               : NULL;
}

json_t *buttons_to_json(const struct buttons *buttons)
{
    json_t *list = json_array();
    for (size_t i = 0; i < buttons->count; i++) {
        const struct button *button = buttons->all[i];
        const char *fault = buttons_fault(buttons, i);
        json_array_append_new(
            list,
            json_pack("{ss ss sb sb sb so}", "name", button->config->name, "panel",
                      buttons->api->topology->panels[button->config->panel].name, "simulated",
                      button->config->simulated, "down", !fault && button->debounce.is_down,
                      "healthy", !fault, "error", fault ? json_from_text(fault) : json_null()));
    }
    return list;
}

bool buttons_simulate(struct buttons *buttons, const char *name, const char *position,
                      struct error *err)
{
    static const struct choice positions[] = {{"down", true}, {"up", false}, {NULL}};
    struct suggestion suggestion = {.typed = name};
    for (size_t i = 0; i < buttons->count; i++) {
        struct button *button = buttons->all[i];
        suggestion_offer(&suggestion, button->config->name);
        if (strcmp(button->config->name, name) != 0)
            continue;
        if (!button->config->simulated)
            return FAIL(err, ERROR_UNKNOWN_NAME, "button %s is not simulated; run with --simulate",
                        name);
        int is_down;
        if (!value_choice(position, positions, &is_down, err))
            return false;
        button->is_down = is_down;
        note_edge(button);
        return true;
    }
    error_set(err, ERROR_UNKNOWN_NAME, "there is no button \"%.70s\"", name);
    suggestion_append(&suggestion, err);
    return false;
}
