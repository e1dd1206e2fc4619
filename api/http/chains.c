#include <string.h>

#include "api/http/routes.h"
#include "api/view/view.h"
#include "chipdrv/sim/sim.h"
#include "daemon/util/charset.h"
#include "daemon/util/form.h"
#include "daemon/util/json.h"
#include "daemon/util/value.h"

#define EXAMPLE "{\"fault\": \"brown-out\", \"module\": 0}"

static const struct choice faults[] = {
    {"brown-out", SIM_FAULT_BROWN_OUT}, {"brownout", SIM_FAULT_BROWN_OUT},
    {"brown_out", SIM_FAULT_BROWN_OUT}, {"noise", SIM_FAULT_NOISE},
    {"silent", SIM_FAULT_SILENT},       {"silence", SIM_FAULT_SILENT},
    {"answer", SIM_FAULT_ANSWER},       {"unplug", SIM_FAULT_UNPLUG},
    {"plug-in", SIM_FAULT_PLUG_IN},     {"plug_in", SIM_FAULT_PLUG_IN},
    {"plug", SIM_FAULT_PLUG_IN},        {"hang", SIM_FAULT_HANG},
    {"release", SIM_FAULT_RELEASE},     {NULL},
};

/* A fault, and the modules from `first` up to `end` that it strikes. */
struct strike {
    int fault;
    size_t first, end;
};

static const struct chain_config *config_of(const struct transaction *transaction, size_t chain)
{
    return &transaction->server->api->topology->chains[chain];
}

/* Merges the query's parameters with the body, which wins: JSON, a form, or a fault's name. */
static json_t *read_fields(const struct transaction *transaction, struct error *err)
{
    AUTO(json_decref) json_t *fields = transaction_parameters(transaction, err);
    if (!fields || !transaction->body.size)
        return TAKE(fields);
    AUTO_FREE char *text =
        charset_decode(transaction->body.bytes, transaction->body.size, NULL, NULL, err);
    if (!text)
        return NULL;

    json_t *body = fields_begin(text) ? fields_parse(text, err) : json_pack("{ss}", "fault", text);
    if (!body)
        return NULL;
    json_object_update_new(fields, body);
    return TAKE(fields);
}

static bool check_keys(json_t *fields, struct error *err)
{
    for (void *at = json_object_iter(fields); at; at = json_object_iter_next(fields, at)) {
        const char *key = json_object_iter_key(at);
        if (strcmp(key, "fault") == 0 || strcmp(key, "module") == 0)
            continue;
        struct suggestion suggestion = {.typed = key};
        suggestion_offer(&suggestion, "fault");
        suggestion_offer(&suggestion, "module");
        error_set(err, ERROR_INVALID, "\"%.40s\" is not a key of a fault", key);
        suggestion_append(&suggestion, err);
        return false;
    }
    return true;
}

/* Reads a module, given as its number or as CHAIN.N. */
static bool read_module(const json_t *json, const struct chain_config *config, size_t *module,
                        struct error *err)
{
    AUTO_FREE char *text = json_as_text(json, err);
    if (!text)
        return false;
    AUTO_FREE char *prefix = xasprintf("%s.", config->name);
    size_t skipped = strncmp(text, prefix, strlen(prefix)) == 0 ? strlen(prefix) : 0;

    double number;
    if (!value_number(text + skipped, (struct range){0, config->module_count - 1}, &number, err))
        return false;
    *module = (size_t)number;
    return *module == number ||
           FAIL(err, ERROR_INVALID, "%g lies between two modules; give a whole number", number);
}

static bool read_strike(json_t *fields, const struct chain_config *config, struct strike *strike,
                        struct error *err)
{
    const json_t *fault = json_object_get(fields, "fault");
    const json_t *module = json_object_get(fields, "module");
    *strike = (struct strike){.end = config->module_count};

    if (!check_keys(fields, err))
        return false;
    if (!fault)
        return FAIL(err, ERROR_INVALID, "fault: none is named; send, for example, " EXAMPLE);
    if (!json_as_choice(fault, faults, &strike->fault, err))
        return FAIL_IN(err, "fault: ");
    if (!module || json_is_null(module))
        return true;
    if (strike->fault >= SIM_FIRST_PORT_FAULT)
        return FAIL(err, ERROR_INVALID, "module: this fault is of the whole chain; leave it out");
    if (!read_module(module, config, &strike->first, err))
        return FAIL_IN(err, "module: ");
    strike->end = strike->first + 1;
    return true;
}

bool chains_inject_fault(struct transaction *transaction, size_t chain, struct error *err)
{
    struct api *api = transaction->server->api;
    struct sim *sim = engine_find_sim(api->engine, chain, err);
    AUTO(json_decref) json_t *fields = sim ? read_fields(transaction, err) : NULL;
    struct strike strike;
    if (!fields || !read_strike(fields, config_of(transaction, chain), &strike, err))
        return false;

    for (size_t module = strike.first; module < strike.end; module++)
        sim_inject(sim, strike.fault, module);
    transaction_send_json(transaction, view_chips(api, chain, err));
    return true;
}

bool chains_start_recording(struct transaction *transaction, size_t chain, struct error *err)
{
    struct sim *sim = engine_find_sim(transaction->server->api->engine, chain, err);
    if (!sim)
        return false;
    sim_start_recording(sim);
    transaction_send_json(transaction,
                          json_pack("{sb si}", "recording", true, "max_edges", SIM_RECORDED_EDGES));
    return true;
}

bool chains_send_waveform(struct transaction *transaction, size_t chain, struct error *err)
{
    struct sim *sim = engine_find_sim(transaction->server->api->engine, chain, err);
    if (!sim)
        return false;
    AUTO_FREE char *vcd = sim_recorded_vcd(sim);
    if (!vcd)
        return FAIL(err, ERROR_UNKNOWN_NAME,
                    "chain %s is not being recorded; POST to this path first",
                    config_of(transaction, chain)->name);

    struct buffer body = {0};
    buffer_append(&body, vcd, strlen(vcd));
    transaction_send_buffer(transaction, "text/plain; charset=utf-8", &body);
    return true;
}
