#include "api/view/view.h"

static const struct {
    unsigned status;
    const char *title;
} problems[] = {
    [ERROR_INVALID] = {400, "Bad Request"},
    [ERROR_UNAUTHORIZED] = {401, "Unauthorized"},
    [ERROR_FORBIDDEN] = {403, "Forbidden"},
    [ERROR_UNKNOWN_NAME] = {404, "Not Found"},
    [ERROR_WRONG_METHOD] = {405, "Method Not Allowed"},
    [ERROR_TOO_LARGE] = {413, "Content Too Large"},
    [ERROR_FULL] = {429, "Too Many Requests"},
    [ERROR_SYSTEM] = {503, "Service Unavailable"},
};

unsigned view_problem_status(const struct error *err)
{
    return problems[err->kind].status;
}

json_t *view_problem(const struct error *err)
{
    return json_pack("{ss ss si so}", "type", "about:blank", "title", problems[err->kind].title,
                     "status", problems[err->kind].status, "detail", json_from_text(err->text));
}

char *view_dump(json_t *json)
{
    char *text = json_dumps(json, JSON_COMPACT | JSON_REAL_PRECISION(15));
    json_decref(json);
    if (!text)
        abort(); /* out of memory */
    return text;
}
