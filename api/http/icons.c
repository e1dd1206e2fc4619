/* The routes of a single icon. */
#include <string.h>

#include "api/http/multipart.h"
#include "api/http/routes.h"
#include "api/view/view.h"
#include "daemon/icon/icon.h"

static void send_outcome(void *context, const struct error *refusal)
{
    struct transaction *transaction = context;
    if (!refusal) {
        transaction_send_json(transaction, view_assets(&transaction->server->api->config->assets));
        return;
    }
    struct error err = *refusal;
    error_prepend(&err, "icon: ");
    transaction_refuse(transaction, &err);
}

bool icons_send(struct transaction *transaction, const char *name, struct error *err)
{
    struct icon_facts icon;
    if (!icons_describe(transaction->server->api->config->assets.icons, name, &icon))
        return FAIL(err, ERROR_UNKNOWN_NAME,
                    "there is no icon \"%.70s\"; they are listed at /api/v1/icons", name);
    struct buffer body = {0};
    picture_write_png(icon.picture->frames->bitmap, 1, &body);
    transaction_send_buffer(transaction, "image/png", &body);
    return true;
}

bool icons_put(struct transaction *transaction, const char *name, struct error *err)
{
    int side_px = OWN_ICON_SIDE_MAX_PX;
    if (!transaction_read_whole(transaction, "size", OWN_ICON_SIDE_MAX_PX, &side_px, err))
        return false;
    const char *type = transaction_header(transaction, "Content-Type") ?: "";
    bool is_form = strncasecmp(type, "multipart/form-data", strlen("multipart/form-data")) == 0;
    AUTO(multipart_clear) struct multipart form = {0};
    if (is_form && !multipart_read(transaction, "icon", &form, err))
        return false;
    struct buffer *file = is_form ? &form.file : &transaction->body;
    if (!file->size)
        return FAIL(err, ERROR_INVALID, "icon: it is empty; send an image, or rows of # and .");
    return icon_store_put(transaction->server->api->icon_store, name, file, side_px,
                          (struct icon_reply){send_outcome, transaction}, err) ||
           FAIL_IN(err, "icon: ");
}

bool icons_delete(struct transaction *transaction, const char *name, struct error *err)
{
    return icon_store_delete(transaction->server->api->icon_store, name,
                             (struct icon_reply){send_outcome, transaction}, err) ||
           FAIL_IN(err, "icon: ");
}
