#include "api/http/routes.h"

#include <string.h>

#include "api/view/view.h"
#include "daemon/content/frame.h"

#define API "/api/v1"
#define ROOT_COMMAND "hook" /* ntfy's clients post their JSON to the server's root */

enum { SCALE_MAX = 64 };

/* A request, with what the names in its path stand for. */
struct call {
    struct transaction *transaction;
    struct api *api;
    struct panel *panel; /* {panel} */
    size_t chain;        /* {chain} */
    const char *rest;    /* {command}, {page}, {button} or {icon} */
};

static bool send_json(const struct call *call, json_t *json)
{
    if (json)
        transaction_send_json(call->transaction, json);
    return json != NULL;
}

static struct MHD_Response *response_of(const struct embedded_file *file)
{
    return MHD_create_response_from_buffer(file->size, (void *)file->bytes, MHD_RESPMEM_PERSISTENT);
}

static bool get_openapi(const struct call *call, UNUSED struct error *err)
{
    transaction_send(call->transaction, MHD_HTTP_OK, api_files->type, response_of(api_files));
    return true;
}

static bool get_status(const struct call *call, UNUSED struct error *err)
{
    return send_json(call, view_status(call->api));
}

static bool get_metrics(const struct call *call, UNUSED struct error *err)
{
    struct buffer body = {0};
    view_metrics(call->api, &body);
    transaction_send_buffer(call->transaction, "text/plain; version=0.0.4; charset=utf-8", &body);
    return true;
}

static bool get_topology(const struct call *call, UNUSED struct error *err)
{
    return send_json(call, view_topology(call->api->topology));
}

static bool get_assets(const struct call *call, UNUSED struct error *err)
{
    return send_json(call, view_assets(&call->api->config->assets));
}

static bool get_icons(const struct call *call, UNUSED struct error *err)
{
    return send_json(call, view_icons(call->api->config->assets.icons));
}

static bool get_icon(const struct call *call, struct error *err)
{
    return icons_send(call->transaction, call->rest, err);
}

static bool put_icon(const struct call *call, struct error *err)
{
    return icons_put(call->transaction, call->rest, err);
}

static bool delete_icon(const struct call *call, struct error *err)
{
    return icons_delete(call->transaction, call->rest, err);
}

static bool get_ram(const struct call *call, UNUSED struct error *err)
{
    return send_json(call, view_ram(&call->api->topology->chains[call->chain]));
}

static bool get_panels(const struct call *call, UNUSED struct error *err)
{
    json_t *panels = json_array();
    for (size_t i = 0; i < display_panel_count(call->api->display); i++)
        json_array_append_new(panels, view_panel(display_panel(call->api->display, i)));
    return send_json(call, panels);
}

static bool get_panel(const struct call *call, UNUSED struct error *err)
{
    return send_json(call, view_panel(call->panel));
}

static bool get_pages(const struct call *call, UNUSED struct error *err)
{
    return send_json(call, view_pages(call->panel));
}

static bool get_notifications(const struct call *call, UNUSED struct error *err)
{
    return send_json(call, view_notifications(call->panel));
}

static bool get_chips(const struct call *call, struct error *err)
{
    return send_json(call, view_chips(call->api, call->chain, err));
}

static bool post_fault(const struct call *call, struct error *err)
{
    return chains_inject_fault(call->transaction, call->chain, err);
}

static bool post_waveform(const struct call *call, struct error *err)
{
    return chains_start_recording(call->transaction, call->chain, err);
}

static bool get_waveform(const struct call *call, struct error *err)
{
    return chains_send_waveform(call->transaction, call->chain, err);
}

static bool get_frame_text(const struct call *call, UNUSED struct error *err)
{
    AUTO(bitmap_free) struct bitmap *area = display_read(call->api->display, call->panel);
    struct buffer body = {0};
    if (panel_config(call->panel)->digits) {
        frame_write_hex(panel_surface(call->panel, NULL), area, " ", &body);
        buffer_append(&body, "\n", 1);
    } else {
        AUTO_FREE char *art = bitmap_to_art(area);
        buffer_append(&body, art, strlen(art));
    }
    transaction_send_buffer(call->transaction, "text/plain; charset=utf-8", &body);
    return true;
}

static bool get_frame_png(const struct call *call, struct error *err)
{
    int scale = 0;
    struct buffer body = {0};
    if (!transaction_read_whole(call->transaction, "scale", SCALE_MAX, &scale, err))
        return false;
    AUTO(bitmap_free) struct bitmap *pixels = scale ? NULL : view_pixels(call->api, call->panel);
    if (pixels)
        picture_write_png(pixels, 1, &body);
    else if (!view_leds(call->api, call->panel, scale, &body, err))
        return FAIL_IN(err, "scale: ");
    transaction_send_buffer(call->transaction, "image/png", &body);
    return true;
}

static bool get_frame_pbm(const struct call *call, UNUSED struct error *err)
{
    AUTO(bitmap_free) struct bitmap *pixels = view_pixels(call->api, call->panel);
    struct buffer body = {0};
    picture_write_pbm(pixels, &body);
    transaction_send_buffer(call->transaction, "image/x-portable-bitmap", &body);
    return true;
}

static bool get_events(const struct call *call, UNUSED struct error *err)
{
    streams_open(call->transaction->server->streams, call->transaction);
    return true;
}

static bool post_command(const struct call *call, struct error *err)
{
    return commands_submit(call->transaction, call->panel, call->rest, err);
}

static bool post_root(const struct call *call, struct error *err)
{
    struct panel *panel = webhooks_find_panel(call->transaction, err);
    return panel && commands_submit(call->transaction, panel, ROOT_COMMAND, err);
}

static bool delete_page(const struct call *call, UNUSED struct error *err)
{
    AUTO_FREE char *command = xasprintf("pages/%s", call->rest);
    commands_submit_empty(call->transaction, call->panel, command);
    return true;
}

static bool post_button(const struct call *call, struct error *err)
{
    const struct buffer *body = &call->transaction->body;
    AUTO_FREE char *position = request_value(
        &(struct request){.body = body->bytes ?: "", .size = body->size}, "position", err);
    return position && buttons_simulate(call->api->buttons, call->rest, position, err) &&
           send_json(call, buttons_to_json(call->api->buttons));
}

enum method { GET = 1, POST = 2, DELETE = 4 };

static const struct {
    const char *name;
    enum method method;
} methods[] = {{"GET", GET}, {"HEAD", GET}, {"POST", POST}, {"PUT", POST}, {"DELETE", DELETE}};

/* The first route that matches both the path and the method is used. */
static const struct route {
    enum method method;
    const char *pattern;
    bool (*answer)(const struct call *call, struct error *err);
} routes[] = {
    {GET, "/metrics", get_metrics},
    {GET, API "/openapi.json", get_openapi},
    {GET, API "/status", get_status},
    {GET, API "/layout", get_topology},
    {GET, API "/artwork", get_assets},
    {GET, API "/icons", get_icons},
    {GET, API "/icons/{icon}", get_icon},
    {POST, API "/icons/{icon}", put_icon},
    {DELETE, API "/icons/{icon}", delete_icon},
    {GET, API "/events", get_events},
    {GET, API "/panels", get_panels},
    {GET, API "/panels/{panel}", get_panel},
    {GET, API "/panels/{panel}/frame.txt", get_frame_text},
    {GET, API "/panels/{panel}/frame.png", get_frame_png},
    {GET, API "/panels/{panel}/frame.pbm", get_frame_pbm},
    {GET, API "/panels/{panel}/pages", get_pages},
    {GET, API "/panels/{panel}/notifications", get_notifications},
    {DELETE, API "/panels/{panel}/pages/{page}", delete_page},
    {POST, API "/panels/{panel}/{command}", post_command},
    {POST, "/", post_root},
    {POST, API "/buttons/{button}", post_button},
    {GET, API "/chains/{chain}/ram", get_ram},
    {GET, API "/chains/{chain}/chips", get_chips},
    {POST, API "/chains/{chain}/faults", post_fault},
    {GET, API "/chains/{chain}/waveform.vcd", get_waveform},
    {POST, API "/chains/{chain}/waveform.vcd", post_waveform},
};

/* The parts of a path that stand where its pattern has braces. */
struct captures {
    const char *kind, *name; /* the pattern from its first brace on, and the path from there */
    const char *rest;        /* all the rest of the path */
};

static bool path_fits(const char *pattern, const char *path, struct captures *captures)
{
    *captures = (struct captures){0};
    while (*pattern && *path) {
        if (*pattern != '{') {
            if (*pattern++ != *path++)
                return false;
        } else if (text_starts_with(pattern, "{panel}") || text_starts_with(pattern, "{chain}")) {
            *captures = (struct captures){pattern, path};
            pattern = strchr(pattern, '}') + 1;
            path += strcspn(path, "/");
        } else {
            captures->rest = path; /* any other name stands for the rest of the path */
            return true;
        }
    }
    return !*pattern && !*path;
}

static bool look_up_name(struct call *call, const struct captures *captures, struct error *err)
{
    if (!captures->kind)
        return true;
    AUTO_FREE char *name = xmemdup(captures->name, strcspn(captures->name, "/"));
    if (text_starts_with(captures->kind, "{chain}"))
        return topology_find_chain(call->api->topology, name, &call->chain, err);
    call->panel = api_find_panel(call->api, name, err);
    return call->panel != NULL;
}

static enum method method_of(const struct transaction *transaction)
{
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if (strcmp(methods[i].name, transaction->method) == 0)
            return methods[i].method;
    return 0;
}

void routes_trim_path(char *path)
{
    struct captures captures;
    if (path_fits(API "/panels/{panel}/{command}", path, &captures) &&
        command_type_of_webhook(captures.rest))
        path[captures.rest - path + strcspn(captures.rest, "/")] = '\0';
}

static bool posts_to_root(const struct transaction *transaction)
{
    return method_of(transaction) == POST && strcmp(transaction->path, "/") == 0;
}

const char *routes_command_of(const struct transaction *transaction)
{
    if (posts_to_root(transaction))
        return ROOT_COMMAND;
    struct captures captures;
    bool changes = method_of(transaction) & (POST | DELETE);
    return changes && path_fits(API "/panels/{panel}/{command}", transaction->path, &captures)
               ? captures.rest
               : NULL;
}

bool routes_changes_icon(const struct transaction *transaction)
{
    return method_of(transaction) & (POST | DELETE) &&
           text_starts_with(transaction->path, API "/icons/");
}

static void refuse_method(struct transaction *transaction, enum method allowed)
{
    AUTO(buffer_clear) struct buffer names = {0};
    for (size_t i = 0; i < COUNT_OF(methods); i++)
        if (methods[i].method & allowed)
            buffer_printf(&names, "%s%s", names.size ? ", " : "", methods[i].name);

    struct error err;
    error_set(&err, ERROR_WRONG_METHOD, "%.20s is not for %.200s; use one of %s",
              transaction->method, transaction->path, names.bytes);
    struct captures captures;
    if (path_fits(API "/panels/{panel}", transaction->path, &captures))
        error_append(&err, ", or add a command such as /text");
    transaction_refuse(transaction, &err);
    MHD_add_response_header(transaction->response, "Allow", names.bytes);
}

static bool answer_api(struct transaction *transaction, struct error *err)
{
    AUTO_FREE char *path = xstrdup(transaction->path);
    for (size_t size = strlen(path); size > 1 && path[size - 1] == '/';)
        path[--size] = '\0';
    error_set(err, ERROR_UNKNOWN_NAME,
              "there is nothing at %.200s; panels are listed at " API "/panels, and take commands "
              "at " API "/panels/PANEL/COMMAND",
              path);

    enum method allowed = 0;
    for (const struct route *route = routes; route < routes + COUNT_OF(routes); route++) {
        struct captures captures;
        if (!path_fits(route->pattern, path, &captures))
            continue;
        struct call call = {transaction, transaction->server->api, .rest = captures.rest};
        if (!look_up_name(&call, &captures, err))
            return false;
        if (strstr(route->pattern, "{command}") && !command_type_find(captures.rest, err))
            continue;
        if (route->method == method_of(transaction))
            return route->answer(&call, err);
        allowed |= route->method;
    }
    if (allowed)
        refuse_method(transaction, allowed);
    return allowed;
}

static const struct embedded_file *find_file(const struct transaction *transaction)
{
    if (posts_to_root(transaction))
        return NULL;
    const char *path = transaction->path;
    const char *name = strcmp(path, "/") == 0 ? "index.html" : path + (*path == '/');
    for (const struct embedded_file *file = web_files; file->name; file++)
        if (strcmp(file->name, name) == 0)
            return file;
    return NULL;
}

/* The page needs no token, so that it can ask for one. */
static void answer_file(struct transaction *transaction, const struct embedded_file *file)
{
    if (method_of(transaction) != GET) {
        refuse_method(transaction, strcmp(transaction->path, "/") == 0 ? GET | POST : GET);
        return;
    }
    struct MHD_Response *response = response_of(file);
    origins_add_page_policy(transaction, response);
    transaction_send(transaction, MHD_HTTP_OK, file->type, response);
}

bool routes_admit(const struct transaction *transaction, struct error *err)
{
    bool is_page = find_file(transaction) != NULL;
    return access_check_website(transaction, is_page, err) &&
           (is_page || origins_is_preflight(transaction) || access_check_token(transaction, err));
}

void routes_answer(struct transaction *transaction)
{
    struct error err;
    const struct embedded_file *file = find_file(transaction);
    bool admitted = routes_admit(transaction, &err);
    if (admitted && origins_is_preflight(transaction))
        origins_answer_preflight(transaction);
    else if (admitted && file)
        answer_file(transaction, file);
    else if (!admitted || !answer_api(transaction, &err))
        transaction_refuse(transaction, &err);
}
