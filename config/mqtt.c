#include <mosquitto.h>
#include <string.h>

#include "config/file.h"
#include "config/sections.h"
#include "config/tls.h"
#include "config/tree/keys.h"
#include "daemon/util/value.h"

#define DEFAULT_CREDENTIAL "mqtt-password"
enum {
    PLAIN_PORT = 1883,
    TLS_PORT = 8883,
    KEEPALIVE_S = 15,
    KEEPALIVE_S_MIN = 5, /* libmosquitto's */
    KEEPALIVE_S_MAX = 3600,
    TEXT_SIZE_MAX = 4096,
    WORD_SIZE_MAX = 128,
};

static bool read_port(const struct node *value, void *field, struct error *err)
{
    return node_integer(value, 1, UINT16_MAX, field, err);
}

static bool read_keepalive(const struct node *value, void *field, struct error *err)
{
    return node_integer(value, KEEPALIVE_S_MIN, KEEPALIVE_S_MAX, field, err);
}

static bool read_protocol(const struct node *value, void *field, struct error *err)
{
    static const struct choice versions[] = {
        {"auto", PROTOCOL_AUTO},   {"5", PROTOCOL_5},       {"5.0", PROTOCOL_5},
        {"3.1.1", PROTOCOL_3_1_1}, {"311", PROTOCOL_3_1_1}, {NULL},
    };
    int version;
    if (!node_expect_scalar(value, err))
        return false;
    if (!value_choice(value->text, versions, &version, err))
        return BLAME(value, err);
    *(enum mqtt_protocol *)field = version;
    return true;
}

static bool read_text(const struct node *value, void *field, struct error *err)
{
    if (!node_expect_scalar(value, err))
        return false;
    size_t size = strlen(value->text);
    if (size > TEXT_SIZE_MAX || mosquitto_validate_utf8(value->text, size) != MOSQ_ERR_SUCCESS)
        return FAIL_NODE(value, err,
                         "MQTT cannot carry this; write one line of at most %d bytes, "
                         "with no control characters",
                         TEXT_SIZE_MAX);
    *(char **)field = xstrdup(value->text);
    return true;
}

static bool read_word(const struct node *value, void *field, struct error *err)
{
    return read_text(value, field, err) &&
           ((strlen(value->text) <= WORD_SIZE_MAX && !strchr(value->text, ' ')) ||
            FAIL_NODE(value, err, "this does not fit; write at most %d bytes, with no spaces",
                      WORD_SIZE_MAX));
}

static bool read_prefix(const struct node *value, void *field, struct error *err)
{
    if (!read_word(value, field, err))
        return false;
    char *prefix = *(char **)field;
    for (size_t size = strlen(prefix); size && prefix[size - 1] == '/';)
        prefix[--size] = '\0';
    return (*prefix && *prefix != '$' && !strpbrk(prefix, "+#")) ||
           FAIL_NODE(value, err,
                     "a topic cannot start with this; write words and slashes, as in home/signs, "
                     "with no + or # and no $ at the start");
}

static const char *unless_cert(const void *section)
{
    const struct tls_settings *tls = section;
    return tls->cert_file ? NULL : "a key needs its certificate; add cert_file";
}

static const struct key tls_keys[] = {
    {"ca_file", file_read_path, offsetof(struct tls_settings, ca_file)},
    {"cert_file", file_read_path, offsetof(struct tls_settings, cert_file)},
    {"key_file", file_read_path, offsetof(struct tls_settings, key_file), .misfit = unless_cert},
    {NULL},
};

static bool read_tls(const struct node *value, void *field, struct error *err)
{
    struct tls_settings *tls = field;
    if (value->kind == NODE_SCALAR)
        return key_read_switch(value, &tls->enabled, err);
    tls->enabled = true;
    if (!keys_read(value, tls_keys, tls, err))
        return false;
    tls->digest = file_digest(file_digest(file_digest(DIGEST_START, tls->ca_file), tls->cert_file),
                              tls->key_file);
    AUTO(SSL_free) SSL *trial = tls_new(tls, LOOPBACK, err);
    return trial || BLAME(value, err);
}

static const char *unless_password_is_due(const void *section)
{
    const struct mqtt_settings *mqtt = section;
    if (!mqtt->user)
        return "a password needs its user; add `user: NAME`";
    return mqtt->password ? "the password is given already; keep one of the two" : NULL;
}

#define FIELD(member) offsetof(struct mqtt_settings, member)

static const struct key mqtt_keys[] = {
    {"host", host_read, FIELD(host)},
    {"port", read_port, FIELD(port)},
    {"user", read_text, FIELD(user)},
    {"password", read_text, FIELD(password), .misfit = unless_password_is_due},
    {"password_file", file_read_secret, FIELD(password), .misfit = unless_password_is_due},
    {"password_credential", file_read_credential, FIELD(password),
     .misfit = unless_password_is_due},
    {"tls", read_tls, FIELD(tls)},
    {"client_id", read_word, FIELD(client_id)},
    {"keepalive", read_keepalive, FIELD(keepalive_s)},
    {"protocol", read_protocol, FIELD(protocol)},
    {"prefix", read_prefix, FIELD(prefix)},
    {"discovery", key_read_switch, FIELD(discovery)},
    {"discovery_prefix", read_prefix, FIELD(discovery_prefix)},
    {NULL},
};

static bool read_default_credential(const struct node *section, struct mqtt_settings *mqtt,
                                    struct error *err)
{
    if (!mqtt->user || mqtt->password || !file_has_credential(DEFAULT_CREDENTIAL))
        return true;
    struct node implied = *node_find(section, "user");
    implied.text = DEFAULT_CREDENTIAL;
    return file_read_credential(&implied, &mqtt->password, err);
}

static void default_to(char **field, const char *text)
{
    if (!*field)
        *field = xstrdup(text);
}

bool mqtt_settings_read(const struct node *section, void *field, struct error *err)
{
    struct mqtt_settings *mqtt = field;
    *mqtt = (struct mqtt_settings){.keepalive_s = KEEPALIVE_S, .discovery = true};
    if (!keys_read(section, mqtt_keys, mqtt, err) || !read_default_credential(section, mqtt, err))
        return false;
    if (!mqtt->port)
        mqtt->port = mqtt->tls.enabled ? TLS_PORT : PLAIN_PORT;
    default_to(&mqtt->host, LOOPBACK);
    default_to(&mqtt->prefix, "ledmatrix");
    default_to(&mqtt->discovery_prefix, "homeassistant");
    return true;
}
