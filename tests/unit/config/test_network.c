/* The node's name, and the http and mqtt sections. */
#include <netdb.h>
#include <unistd.h>

#include "config/sections.h"
#include "tests/unit/config/scratch.h"

static void assert_listens(const struct config *config, const char *host, const char *port)
{
    char actual_host[NI_MAXHOST], actual_port[NI_MAXSERV];
    assert_int_equal(getnameinfo((const struct sockaddr *)&config->http.address,
                                 sizeof config->http.address, actual_host, sizeof actual_host,
                                 actual_port, sizeof actual_port, NI_NUMERICHOST | NI_NUMERICSERV),
                     0);
    assert_string_equal(actual_host, host);
    assert_string_equal(actual_port, port);
}

static void defaults_are_loopback_and_the_host_name(UNUSED void **state)
{
    AUTO(config_free) struct config *config = load("http:\n");
    assert_listens(config, "127.0.0.1", "1680");
    assert_null(config->http.token);

    char host[NI_MAXHOST];
    assert_int_equal(gethostname(host, sizeof host), 0);
    AUTO_FREE char *name = node_name_from_host(host);
    assert_string_equal(config->node, name);
}

static void any_host_name_is_made_fit(UNUSED void **state)
{
    static const char *const names[][2] = {
        {"Pi_4-b.home.arpa", "Pi_4-b"}, {"my pi+#", "my-pi--"},        {"", "ledmatrixd"},
        {".local", "ledmatrixd"},       {"groups.lan", "groups-node"},
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        AUTO_FREE char *name = node_name_from_host(names[i][0]);
        assert_string_equal(name, names[i][1]);
    }
    AUTO_FREE char *long_host = xasprintf("%070d", 0);
    AUTO_FREE char *cut = node_name_from_host(long_host);
    assert_int_equal(strlen(cut), 64);
}

static void loopback_needs_no_token_however_written(UNUSED void **state)
{
    static const char *const forms[][3] = {
        {"127.0.0.2:80", "127.0.0.2", "80"},
        {"LocalHost:81", "127.0.0.1", "81"},
        {":82", "127.0.0.1", "82"},
        {"65535", "127.0.0.1", "65535"},
        {"0", "127.0.0.1", "0"},
        {"localhost", "127.0.0.1", "1680"},
        {"'[::1]:83'", "::1", "83"},
        {"'[::1]'", "::1", "1680"},
        {"'[::ffff:127.0.0.1]:84'", "::ffff:127.0.0.1", "84"},
    };
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        AUTO_FREE char *yaml = xasprintf("http:\n  listen: %s\n", forms[i][0]);
        AUTO(config_free) struct config *config = load(yaml);
        assert_listens(config, forms[i][1], forms[i][2]);
    }
}

static void other_interfaces_open_with_a_token_or_auth_none(UNUSED void **state)
{
    AUTO(config_free) struct config *open = load("http: {listen: '[::]:80', auth: None}");
    assert_listens(open, "::", "80");
    assert_null(open->http.token);

    static const char saved[] = "\xef\xbb\xbf s3cret \r\n\r\n";
    AUTO_FREE char *absolute =
        xasprintf("http: {token_file: %s}", scratch_write("token", saved, strlen(saved)));
    AUTO(config_free) struct config *near = load("http: {listen: '0.0.0.0:80', token_file: token}");
    AUTO(config_free) struct config *far = load(absolute);
    assert_listens(near, "0.0.0.0", "80");
    assert_string_equal(near->http.token, "s3cret");
    assert_string_equal(far->http.token, "s3cret");
}

static void command_line_address_wins_under_the_same_rule(UNUSED void **state)
{
    static const char exposed[] = "http: {listen: '0.0.0.0:80'}", open[] = "http: {auth: none}";
    const char *path = scratch_write("a.yaml", exposed, strlen(exposed));
    AUTO(config_free)
    struct config *local = load_from((struct config_source){path, .listen = ":0"});
    assert_listens(local, "127.0.0.1", "0");

    const char *const paths[] = {path, NULL};
    for (size_t i = 0; i < COUNT_OF(paths); i++) {
        struct error err = refusal_of((struct config_source){paths[i], .listen = "0.0.0.0:81"});
        assert_contains(err.text, "--listen: other machines can reach");
        err = refusal_of((struct config_source){paths[i], .listen = ""});
        assert_contains(err.text, "--listen: \"\" is not an address");
    }

    path = scratch_write("a.yaml", open, strlen(open));
    AUTO(config_free)
    struct config *wide = load_from((struct config_source){path, .listen = "0.0.0.0:81"});
    assert_listens(wide, "0.0.0.0", "81");
}

static void hosts_and_broker_are_read(UNUSED void **state)
{
    AUTO(config_free)
    struct config *several = load("http: {hosts: [Sign.Example.org, sign]}\nmqtt: {host: '::1'}");
    assert_int_equal(several->http.host_count, 2);
    assert_string_equal(several->http.hosts[0], "sign.example.org");
    assert_string_equal(several->http.hosts[1], "sign");
    assert_string_equal(several->mqtt.host, "::1");
    assert_int_equal(several->mqtt.port, 1883);

    AUTO(config_free) struct config *single = load("http: {hosts: sign}\nmqtt: {port: '1884'}");
    assert_int_equal(single->http.host_count, 1);
    assert_string_equal(single->mqtt.host, "127.0.0.1");
    assert_int_equal(single->mqtt.port, 1884);
}

static void broker_keys_have_defaults(UNUSED void **state)
{
    AUTO(config_free) struct config *bare = load("mqtt:");
    assert_string_equal(bare->mqtt.prefix, "ledmatrix");
    assert_string_equal(bare->mqtt.discovery_prefix, "homeassistant");
    assert_true(bare->mqtt.discovery && !bare->mqtt.tls.enabled && !bare->mqtt.user);

    AUTO(config_free)
    struct config *full = load("mqtt: {tls: yes, discovery: no, discovery_prefix: a/b/}");
    assert_int_equal(full->mqtt.port, 8883);
    assert_false(full->mqtt.discovery);
    assert_string_equal(full->mqtt.discovery_prefix, "a/b");
}

static void broker_mistakes_give_place_and_fix(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {"mqtt: {^password: x}", "needs its user", "add `user: NAME`"},
        {"mqtt: {user: a, ^password_file: token, password: x}", "given already", "keep one"},
        {"mqtt: {user: a, password_file: ^./absent}", "/absent cannot be read", "check the path"},
        {"mqtt: {user: a, password_file: ^absent}", "... cannot be read", "not the secret itself"},
        {"mqtt: {user: a, password_credential: ^pw}", "is not set", "LoadCredential="},
        {"mqtt: {user: a, password_credential: ^/pw}", "is a path", "write the name"},
        {"http: {token_file: ^$CREDENTIALS_DIRECTORY/t}", "is not set", "LoadCredential="},
        {"mqtt: {user: ^\"a\\tb\"}", "cannot carry", "no control characters"},
        {"mqtt: {tls: {ca_file: ^absent}}", "/absent cannot be read", "check the path"},
        {"mqtt: {tls: ^{ca_file: token}}", "gives no certificate", "PEM"},
        {"mqtt: {tls: {^key_file: token}}", "needs its certificate", "add cert_file"},
        {"mqtt: {keepalive: ^4}", "does not fit", "from 5 to 3600"},
        {"mqtt: {prefix: ^a/+}", "a topic cannot", "no + or #"},
        {"mqtt: {prefix: ^/}", "a topic cannot", "words and slashes"},
    };
    unsetenv("CREDENTIALS_DIRECTORY");
    scratch_write("token", "secret", strlen("secret"));
    assert_all_refused(mistakes);
}

static void no_slip_gets_a_password_quoted(UNUSED void **state)
{
    static const char *const slips[] = {
        "mqtt: {user: a, password: x,s3cret}",
        "mqtt: {user: a, password: x,s3cret,s3cret}",
        "mqtt: {user: a, password: x,s3cret: y}",
        "mqtt: {user: a, password s3cret}",
        "mqtt: {user: a, password=s3cret}",
        "mqtt: {user: a, password:s3cret}",
        "mqtt: {user: a, password: *s3cret}",
        "mqtt: {user: a, password: !s3cret }",
        "mqtt: {user: a, password: [s3cret]}",
        "mqtt: {user: a, password: 's3cret}",
        "mqtt: {user: a, passwd s3cret}",
        "mqtt: {user: a, password_file: s3cret}",
        "mqtt: {user: a, password_file: $s3cret}",
        "mqtt: {user: a, password_file: /s3cret}",
        "mqtt: {user: a, password_file: x/s3cret}",
        "mqtt: {user: a, password_file: *s3cret}",
        "mqtt: {user: a, password_file: x,s3cret}",
        "mqtt: {user: a, password_credential: s3cret}",
        "mqtt: {tls: {cert_file: a.yaml, key_file: -----BEGIN PRIVATE KEY----- s3cret}}",
        "http: {token_file: .s3cret}",
        "http: {token_file: /s3cret}",
        "mqtt:\n  user: a\n  password:\n    *s3cret",
        "mqtt:\n  port: 1883\n    password s3cret",
        "mqtt:\n  tls: true\n    password:s3cret",
        "mqtt:\n  user: a\n  password_file: x\n    password s3cret",
    };
    setenv("CREDENTIALS_DIRECTORY", "/", true);
    for (size_t i = 0; i < COUNT_OF(slips); i++) {
        struct error err =
            refusal_of((struct config_source){scratch_write("a.yaml", slips[i], strlen(slips[i]))});
        if (strstr(err.text, "s3cret"))
            fail_msg("%s", err.text);
    }
}

#define LISTEN "http:\n  listen: ^"

static void mistakes_give_place_and_fix(UNUSED void **state)
{
    static const struct mistake mistakes[] = {
        {"node: ^groups", "is reserved", "choose another"},
        {"node: ^a/b", "cannot be a name", "use 1 to 64 of"},
        {LISTEN "0.0.0.0:1680", "other machines", "`token_file: FILE`, or `auth: none`"},
        {LISTEN "192.0.2.127", "other machines", "token_file"},
        {LISTEN "'[::]:1680'", "other machines", "token_file"},
        {LISTEN "'[::ffff:192.0.2.1]:1'", "other machines", "token_file"},
        {LISTEN "pi.local:1680", "is not an address", "write HOST:PORT"},
        {LISTEN "http://localhost:1680", "is not an address", "write HOST:PORT"},
        {LISTEN "::1:1680", "is not an address", "[IPv6]"},
        {LISTEN "'[:1'", "is not an address", "[IPv6]"},
        {LISTEN "65536", "no proper port", "0 to 65535"},
        {LISTEN "localhost:4294967376", "no proper port", "0 to 65535"},
        {LISTEN "localhost:-1", "no proper port", "0 to 65535"},
        {"http: {auth: ^basic}", "the only value is none", "set token_file"},
        {"http: {auth: ^none, token_file: token}", "contradicts token_file", "remove one"},
        {"http: {token_file: ^./absent}", "/absent cannot be read (No such", "check the path"},
        {"http: {token_file: ^s3cret}", "token_file: ... cannot be read", "check the path"},
        {"http: {hosts: [a, ^'https://b/']}", "hosts: this is not a host", "no scheme"},
        {"mqtt:\n  host: ^broker:1883", "not a host", "port"},
        {"mqtt: {port: ^0}", "port: \"0\" does not fit", "from 1 to 65535"},
        {"mqtt: {port: ^18.5}", "does not fit", "a whole number"},
    };
    scratch_write("token", "secret", strlen("secret"));
    assert_all_refused(mistakes);
}

static void bad_token_is_refused_and_never_quoted(UNUSED void **state)
{
    static const char yaml[] = "http: {token_file: token}";
    AUTO_FREE char *huge = xasprintf("s3cret%5000s", "x");
    const char *const tokens[][2] = {
        {" \n", "is empty"},
        {"s3cret\ns3cret\n", "several lines"},
        {"s3cret\xfc", "is not text"},
        {huge, "larger than 4 KiB"},
    };
    for (size_t i = 0; i < COUNT_OF(tokens); i++) {
        scratch_write("token", tokens[i][0], strlen(tokens[i][0]));
        struct error err =
            refusal_of((struct config_source){scratch_write("a.yaml", yaml, strlen(yaml))});
        assert_contains(err.text, "a.yaml:1:20: token_file: ");
        assert_contains(err.text, tokens[i][1]);
        assert_null(strstr(err.text, "s3cret"));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(defaults_are_loopback_and_the_host_name),
        cmocka_unit_test(any_host_name_is_made_fit),
        cmocka_unit_test(loopback_needs_no_token_however_written),
        cmocka_unit_test(other_interfaces_open_with_a_token_or_auth_none),
        cmocka_unit_test(command_line_address_wins_under_the_same_rule),
        cmocka_unit_test(hosts_and_broker_are_read),
        cmocka_unit_test(broker_keys_have_defaults),
        cmocka_unit_test(broker_mistakes_give_place_and_fix),
        cmocka_unit_test(no_slip_gets_a_password_quoted),
        cmocka_unit_test(mistakes_give_place_and_fix),
        cmocka_unit_test(bad_token_is_refused_and_never_quoted),
    };
    return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
