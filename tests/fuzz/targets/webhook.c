/* The body of a webhook. It is read as it is, as labelled JSON, and with ntfy's headers. */
#include <utf8proc.h>

#include "api/hook/plain.h"
#include "api/hook/senders.h"
#include "daemon/util/charset.h"
#include "tests/fuzz/fuzz.h"

static void check_line(const char *line)
{
    size_t count = 0;
    REQUIRE(*line);
    for (; *line; count++) {
        int32_t code;
        ssize_t size = utf8proc_iterate((const uint8_t *)line, -1, &code);
        REQUIRE(size > 0 && code >= ' ');
        line += size;
    }
    REQUIRE(count <= PLAIN_CHARACTERS_MAX + strlen("..."));
}

static void read_body(const char *body, bool labelled_json, json_t *headers)
{
    struct error err = {0};
    AUTO(reports_clear) struct reports reports = {0};
    if (!senders_read(body, labelled_json, headers, NULL, &reports, &err)) {
        REQUIRE(*err.text);
        return;
    }
    for (size_t i = 0; i < reports.count; i++) {
        REQUIRE(reports.list[i].alert_id || reports.count == 1);
        check_line(reports.list[i].text);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    AUTO_FREE char *body =
        charset_decode((const char *)bytes, size, NULL, NULL, &(struct error){0});
    if (!body)
        return 0;
    AUTO(json_decref) json_t *headers = json_pack("{ss ss}", "title", body, "priority", "4");
    read_body(body, false, NULL);
    read_body(body, true, NULL);
    read_body(body, false, headers);
    return 0;
}
