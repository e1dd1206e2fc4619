/* What http.origins opens to other websites. With no origins listed, it opens nothing. */
#include <string.h>

#include "api/http/routes.h"
#include "config/settings.h"

#define PAGE_POLICY                                                             \
    "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; " \
    "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors"

static const char *const preflight_headers[][2] = {
    {"Access-Control-Allow-Methods", "GET, HEAD, POST, PUT, DELETE"},
    {"Access-Control-Allow-Headers", "Authorization, Content-Type"},
    {"Access-Control-Allow-Private-Network", "true"},
    {"Access-Control-Max-Age", "60"},
};

/* Returns the listed origin that the header has, or NULL. A path may follow it if `is_url`. */
static const char *find_listed(const struct transaction *transaction, const char *header,
                               bool is_url)
{
    const struct http_settings *settings = transaction->server->settings;
    const char *value = transaction_header(transaction, header);
    for (size_t i = 0; value && i < settings->origin_count; i++) {
        size_t size = strlen(settings->origins[i]);
        if (strncmp(value, settings->origins[i], size) == 0 &&
            (!value[size] || (is_url && value[size] == '/')))
            return settings->origins[i];
    }
    return NULL;
}

/* An image bears no Origin, so only its Referer says which website shows it. */
bool origins_list_sender(const struct transaction *transaction)
{
    if (transaction_header(transaction, "Origin"))
        return find_listed(transaction, "Origin", false) != NULL;
    return strcmp(transaction->method, "GET") == 0 && find_listed(transaction, "Referer", true);
}

bool origins_is_preflight(const struct transaction *transaction)
{
    return strcmp(transaction->method, "OPTIONS") == 0 && find_listed(transaction, "Origin", false);
}

void origins_answer_preflight(struct transaction *transaction)
{
    struct MHD_Response *response =
        MHD_create_response_from_buffer(0, NULL, MHD_RESPMEM_PERSISTENT);
    for (size_t i = 0; i < COUNT_OF(preflight_headers); i++)
        MHD_add_response_header(response, preflight_headers[i][0], preflight_headers[i][1]);
    transaction_send(transaction, MHD_HTTP_NO_CONTENT, "text/plain", response);
}

/* No reply is cached, so none needs a Vary header. */
void origins_add_headers(const struct transaction *transaction, struct MHD_Response *response)
{
    const char *origin = find_listed(transaction, "Origin", false);
    if (origin)
        MHD_add_response_header(response, "Access-Control-Allow-Origin", origin);
    MHD_add_response_header(response, "Cross-Origin-Resource-Policy",
                            origins_list_sender(transaction) ? "cross-origin" : "same-origin");
}

void origins_add_page_policy(const struct transaction *transaction, struct MHD_Response *response)
{
    const struct http_settings *settings = transaction->server->settings;
    AUTO(buffer_clear) struct buffer policy = {0};
    buffer_printf(&policy, "%s%s", PAGE_POLICY, settings->origin_count ? "" : " 'none'");
    for (size_t i = 0; i < settings->origin_count; i++)
        buffer_printf(&policy, " %s", settings->origins[i]);
    MHD_add_response_header(response, "Content-Security-Policy", policy.bytes);
}

bool origins_are_kept(const struct http_settings *old, const struct http_settings *next)
{
    size_t kept = 0;
    for (size_t i = 0; i < old->origin_count; i++) {
        size_t at = 0;
        while (at < next->origin_count && strcmp(old->origins[i], next->origins[at]) != 0)
            at++;
        kept += at < next->origin_count;
    }
    return kept == old->origin_count;
}
