#include "api/hook/plain.h"
#include "api/hook/senders.h"
#include "daemon/util/buffer.h"
#include "tests/unit/unit.h"

/* In this file's bodies, ' stands for ". */
static char *with_quotes(const char *text)
{
    char *copy = xstrdup(text);
    for (char *at = copy; (at = strchr(at, '\''));)
        *at = '"';
    return copy;
}

/* Returns the error, or each report as "PRIORITY TEXT" with an alert's id and state before it. */
static char *read_body(const char *body)
{
    struct error err;
    AUTO_FREE char *quoted = with_quotes(body);
    AUTO(reports_clear) struct reports reports = {0};
    if (!senders_read(quoted, false, NULL, NULL, &reports, &err))
        return xstrdup(err.text);
    struct buffer out = {0};
    for (const struct report *it = reports.list; it < reports.list + reports.count; it++) {
        if (it->alert_id && strncmp(it->alert_id, "group-", strlen("group-")) == 0)
            continue;
        buffer_printf(&out, "%s", out.size ? "; " : "");
        if (it->alert_id)
            buffer_printf(&out, "%s %s ", it->alert_id, it->resolved ? "resolved" : "firing");
        buffer_printf(&out, "%d %s", it->priority, it->text);
    }
    return buffer_take(&out);
}

static void assert_reads(const char *body, const char *expected)
{
    AUTO_FREE char *found = read_body(body);
    assert_string_equal(found, expected);
}

static void assert_refused(const char *body, const char *words)
{
    AUTO_FREE char *found = read_body(body);
    assert_contains(found, words);
    assert_contains(found, "blocks (Slack)"); /* the last of the known shapes */
}

static void apprise_has_a_priority_for_each_type(UNUSED void **state)
{
    assert_reads("{'version':'1.0','title':'Backup','message':'failed','attachments':[],"
                 "'type':'failure'}",
                 "1 Backup: failed");
    assert_reads("{'title':'','message':'done','type':'success'}", "0 done");
    assert_reads("version=1.0&title=&message=80%25+full&type=warning", "0 80% full");
    assert_reads("title=Backup&message=began&type=info", "0 Backup: began");
}

static void gotify_is_high_from_8(UNUSED void **state)
{
    assert_reads("{'message':'a','priority':3}", "-1 a");
    assert_reads("{'message':'a','priority':4}", "0 a");
    assert_reads("{'message':'a','priority':7}", "0 a");
    assert_reads("title=T&message=a&priority=8", "1 T: a");
    assert_reads("{'message':'a','priority':10}", "1 a");
    assert_reads("{'message':21.5}", "0 21.5");
}

static void the_ordinary_3_of_ntfy_is_normal(UNUSED void **state)
{
    static const char *const priorities[][2] = {
        {"1", "-1 a"},     {"2", "-1 a"},     {"3", "0 a"},        {"4", "1 a"},
        {"5", "2 a"},      {"'min'", "-1 a"}, {"'low'", "-1 a"},   {"'default'", "0 a"},
        {"'high'", "1 a"}, {"'max'", "2 a"},  {"'urgent'", "2 a"}, {"null", "0 a"},
    };
    for (size_t i = 0; i < COUNT_OF(priorities); i++) {
        AUTO_FREE char *body =
            xasprintf("{'topic':'t','message':'a','priority':%s}", priorities[i][0]);
        assert_reads(body, priorities[i][1]);
    }
}

static void a_plain_text_is_a_message_even_if_it_starts_like_data(UNUSED void **state)
{
    assert_reads("Backup failed\n", "0 Backup failed");
    assert_reads("R&D is down", "0 R&D is down");
    assert_reads("[backup] done", "0 [backup] done");
    assert_reads("<5 left", "0 <5 left");
}

static void slack_has_a_text_an_attachment_or_blocks(UNUSED void **state)
{
    assert_reads("{'text':'Backup\\r\\nfailed','username':'x','icon_url':null}", "0 Backup failed");
    assert_reads("payload=%7B%22text%22%3A%22Hi%22%7D", "0 Hi");
    assert_reads("{'text':'','attachments':[{'title':'Backup','text':'failed'}]}",
                 "0 Backup: failed");
    assert_reads("{'attachments':[{'fallback':'Backup failed'}]}", "0 Backup failed");
    assert_reads("{'blocks':[{'text':{'text':'*A*'}},{'type':'divider'},{'text':{'text':'b'}}]}",
                 "0 A b");
}

static void uptime_kuma_fires_while_a_monitor_is_down(UNUSED void **state)
{
    assert_reads("{'heartbeat':{'monitorID':3,'status':0},'monitor':{'id':3,'name':'NAS'},"
                 "'msg':'[NAS] [🔴 Down] timeout'}",
                 "kuma-3 firing 1 NAS down: timeout");
    assert_reads("{'heartbeat':{'monitorID':3,'status':1}}", "kuma-3 resolved 1 Monitor down");
    assert_reads("{'heartbeat':{'monitorID':3,'status':2}}", "");
    assert_reads("{'heartbeat':null,'monitor':null,'msg':'Testing'}", "0 Testing");
}

static void each_alert_has_its_own_status_and_severity(UNUSED void **state)
{
    assert_reads("{'status':'firing','alerts':["
                 "{'status':'firing','fingerprint':'a','annotations':{'summary':'Disk 95% full'},"
                 "'labels':{'alertname':'DiskFull','instance':'nas:9100','severity':'critical'}},"
                 "{'status':'resolved','fingerprint':'b','annotations':{},"
                 "'labels':{'alertname':'Load','severity':'Error'}},"
                 "{'status':'firing','fingerprint':'c','annotations':{'summary':'nas is hot'},"
                 "'labels':{'instance':'nas','severity':'info'}},"
                 "{'status':'firing','fingerprint':'d','labels':{'alertname':' '}}]}",
                 "alert-a firing 2 nas: Disk 95% full; alert-b resolved 1 Load; "
                 "alert-c firing 0 nas is hot; alert-d firing 0 Alert");
}

static void grafana_is_read_by_its_alerts_and_not_its_message(UNUSED void **state)
{
    assert_reads(
        "{'title':'[FIRING:1] Hot','state':'alerting','message':'**Firing**\\n\\nValue: 1',"
        "'alerts':[{'status':'firing','fingerprint':'a','labels':{'alertname':'Hot'}}]}",
        "alert-a firing 0 Hot");
}

static void an_alert_with_no_fingerprint_is_known_by_its_labels(UNUSED void **state)
{
    AUTO_FREE char *first =
        read_body("{'alerts':[{'status':'firing','labels':{'a':'1','b':'2'}}]}");
    AUTO_FREE char *other =
        read_body("{'alerts':[{'status':'firing','labels':{'a':'1','b':'3'}}]}");
    assert_reads("{'alerts':[{'status':'firing','labels':{'b':'2','a':'1'}}]}", first);
    assert_string_not_equal(first, other);
}

static void a_refusal_names_the_cause_and_the_known_shapes(UNUSED void **state)
{
    assert_refused("{'content':'Hi'}", "no known shape");
    assert_refused("[{'text':'Hi'}]", "no known shape");
    assert_refused("content=Hi", "no known shape");
    assert_refused("<alert>Hi</alert>", "JSON");
    assert_refused("{'text':'Hi'", "JSON");
    assert_refused("", "nothing to show");
    assert_refused("{'text':' '}", "read as Slack: text: there is nothing to show");
    assert_refused("{'message':{}}", "read as Gotify: message: ");
    assert_refused("{'message':'a','priority':'soon'}", "read as Gotify: priority: ");
    assert_refused("{'topic':'t','message':'a','priority':6}", "or 1 to 5");
    assert_refused("{'heartbeat':{'status':0}}", "it needs a monitorID");
    assert_refused("{'alerts':{}}", "alerts: it must be a list");
    assert_refused("{'alerts':[{'fingerprint':'a'}]}", "alerts.0: its status must be");
    assert_refused("{'alerts':[{'status':'firing'}]}", "it needs a fingerprint or labels");
    assert_refused("{'alerts':[{'status':'firing','fingerprint':"
                   "'12345678901234567890123456789012345678901'}]}",
                   "its fingerprint is over 40 bytes");
}

static void markup_goes_and_what_only_looks_like_it_stays(UNUSED void **state)
{
    static const char *const lines[][3] = {
        {NULL, "# Disk\n- **sda** is `full`\n> ~~ok~~", "Disk sda is full ok"},
        {NULL, "```sh\nls\n```", "ls"},
        {NULL, "See [the log](http://nas/log) or <http://nas|NAS>", "See the log or NAS"},
        {NULL, ":warning: <!here> a &lt; b &amp; c 🦩", "a < b & c"},
        {NULL, "👍🏽 done ⚠\uFE0F 🧙\u200D🔥", "👍 done ⚠"},
        {NULL, "disk_free_bytes 2 * 3 *.log at 10:30:00",
         "disk_free_bytes 2 * 3 *.log at 10:30:00"},
        {NULL, "> 90 °C", "> 90 °C"},
        {NULL, "-5 °C", "-5 °C"},
        {NULL, "🦩", "🦩"},
        {"Done!", "3 files", "Done! 3 files"},
        {"Backup", "Backup failed", "Backup failed"},
        {"Backup", NULL, "Backup"},
    };
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        AUTO_FREE char *line = plain_line(lines[i][0], lines[i][1]);
        assert_string_equal(line, lines[i][2]);
    }
}

static void a_long_message_is_cut_at_a_word(UNUSED void **state)
{
    AUTO(buffer_clear) struct buffer text = {0};
    for (int i = 0; i < 1000; i++)
        buffer_printf(&text, "Größen ");
    AUTO_FREE char *line = plain_line(NULL, text.bytes);
    AUTO_FREE char *expected = xasprintf("%.*s...", 28 * (int)strlen("Größen ") - 1, text.bytes);
    assert_string_equal(line, expected);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(apprise_has_a_priority_for_each_type),
        cmocka_unit_test(gotify_is_high_from_8),
        cmocka_unit_test(the_ordinary_3_of_ntfy_is_normal),
        cmocka_unit_test(a_plain_text_is_a_message_even_if_it_starts_like_data),
        cmocka_unit_test(slack_has_a_text_an_attachment_or_blocks),
        cmocka_unit_test(uptime_kuma_fires_while_a_monitor_is_down),
        cmocka_unit_test(each_alert_has_its_own_status_and_severity),
        cmocka_unit_test(grafana_is_read_by_its_alerts_and_not_its_message),
        cmocka_unit_test(an_alert_with_no_fingerprint_is_known_by_its_labels),
        cmocka_unit_test(a_refusal_names_the_cause_and_the_known_shapes),
        cmocka_unit_test(markup_goes_and_what_only_looks_like_it_stays),
        cmocka_unit_test(a_long_message_is_cut_at_a_word),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
