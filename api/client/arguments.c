/*
 * getopt_long() does not suit: it takes a text such as -5°C for options, and it would read
 * `--token SECRET` as short for --token-file.
 */
#include "api/client/arguments.h"

#include <string.h>

#include "api/client/connection.h"

const struct option_type option_types[OPTION_COUNT] = {
    [OPTION_URL] = {"url", "URL", "The daemon; by default " DEFAULT_URL, "LEDMATRIX_URL"},
    [OPTION_TOKEN_FILE] = {"token-file", "FILE", "The file that holds the token",
                           "LEDMATRIX_TOKEN_FILE"},
    [OPTION_CA_FILE] = {"ca-file", "FILE", "The certificates to trust for HTTPS",
                        "LEDMATRIX_CA_FILE"},
    [OPTION_TIMEOUT] = {"timeout", "SECONDS", "How long to wait for an answer; by default 10"},
    [OPTION_JSON] = {"json", NULL, "Print answers and errors as JSON"},
    [OPTION_HELP] = {"help", NULL, "Print the help"},
    [OPTION_VERSION] = {"version", NULL, "Print the version"},
    [OPTION_FILE] = {"file", "FILE", "Read the last argument from a file; - is standard input",
                     .needs = SUBCOMMAND_READS_FILE},
    [OPTION_WAIT] = {"wait", NULL, "Wait until it has ended, and print how",
                     .needs = SUBCOMMAND_WAITS},
};

bool option_applies(const struct option_type *option, const struct subcommand *subcommand)
{
    return !option->needs || (subcommand && subcommand->flags & option->needs);
}

/* One option as it was typed. `rest` points at the argument after it. */
struct typed_option {
    const char *name;
    const char *attached; /* what follows its `=`, or NULL */
    char **rest;
};

static const char *take_value(struct typed_option *typed, struct error *err)
{
    if (typed->attached)
        return typed->attached;
    if (*typed->rest)
        return *typed->rest++;
    error_set(err, ERROR_INVALID, "--%s needs a value", typed->name);
    return NULL;
}

static bool read_own_option(struct invocation *invocation, enum option_id id,
                            struct typed_option *typed, struct error *err)
{
    if (!option_types[id].value && typed->attached)
        return FAIL(err, ERROR_INVALID, "--%s takes no value", typed->name);
    invocation->options[id] = option_types[id].value ? take_value(typed, err) : "";
    return invocation->options[id] != NULL;
}

static bool read_key(struct invocation *invocation, const struct key *key,
                     struct typed_option *typed, struct error *err)
{
    const char *value = key->is_switch && !typed->attached ? "true" : take_value(typed, err);
    if (!value)
        return false;
    return json_object_set_new(invocation->keys, key->name, json_string(value)) == 0 ||
           FAIL(err, ERROR_INVALID, "the value of --%s is not UTF-8; convert it with iconv",
                key->name);
}

/* The error names the option but never its value, which might be a token. */
static bool read_option(struct invocation *invocation, struct typed_option *typed,
                        struct error *err)
{
    const struct subcommand *subcommand = invocation->subcommand;
    struct suggestion suggestion = {.typed = typed->name};
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        if (!option_applies(&option_types[id], subcommand))
            continue;
        if (strcmp(option_types[id].name, typed->name) == 0)
            return read_own_option(invocation, id, typed, err);
        suggestion_offer(&suggestion, option_types[id].name);
    }
    for (const struct key *key = subcommand ? subcommand->keys : NULL; key && key->name; key++) {
        if (strcmp(key->name, typed->name) == 0)
            return read_key(invocation, key, typed, err);
        suggestion_offer(&suggestion, key->name);
    }

    error_set(err, ERROR_INVALID, "%s has no option --%.40s",
              subcommand ? subcommand->name : "ledmatrixctl itself", typed->name);
    if (strcmp(typed->name, "token") == 0)
        error_append(err, "; other users can see arguments, so use --token-file");
    else if (suggestion_is_close(&suggestion))
        error_append(err, "; did you mean --%s?", suggestion.nearest);
    else if (subcommand)
        error_append(err, "; see ledmatrixctl %s --help", subcommand->name);
    else
        error_append(err, "; a command's options go after the command");
    return false;
}

/* A named command may also be written as in the API: pages/NAME. */
static bool read_subcommand(struct invocation *invocation, const char *word, struct error *err)
{
    size_t size = strcspn(word, "/");
    struct suggestion suggestion = {.typed = word};
    for (const struct subcommand *row = subcommands; row->name; row++) {
        if (strlen(row->name) == size && strncmp(row->name, word, size) == 0 &&
            (!word[size] || row->flags & SUBCOMMAND_NAMED)) {
            invocation->subcommand = row;
            invocation->name = word[size] ? word + size + 1 : NULL;
            return true;
        }
        suggestion_offer(&suggestion, row->name);
    }
    error_set(err, ERROR_INVALID, "there is no command \"%.40s\"", word);
    if (suggestion_is_close(&suggestion))
        suggestion_append(&suggestion, err);
    else
        error_append(err, "; see ledmatrixctl --help");
    return false;
}

static bool refuse_usage(const struct subcommand *subcommand, const char *fault, struct error *err)
{
    AUTO_FREE char *usage = help_usage(subcommand);
    return FAIL(err, ERROR_INVALID, "%s; the usage is: ledmatrixctl %s", fault, usage);
}

static bool read_word(struct invocation *invocation, const char *word, struct error *err)
{
    const struct subcommand *subcommand = invocation->subcommand;
    if (!subcommand)
        return read_subcommand(invocation, word, err);

    if (!invocation->panel && !(subcommand->flags & SUBCOMMAND_NO_PANEL)) {
        invocation->panel = xstrdup(word);
    } else if (!invocation->name && subcommand->flags & SUBCOMMAND_NAMED) {
        invocation->name = word;
    } else if (!subcommand->payload || (invocation->words && subcommand->payload == PAYLOAD_FILE)) {
        return refuse_usage(subcommand, "there are too many arguments", err);
    } else {
        AUTO_FREE char *before = invocation->words;
        invocation->words = before ? xasprintf("%s %s", before, word) : xstrdup(word);
    }
    return true;
}

static bool check_words(const struct invocation *invocation, struct error *err)
{
    const struct subcommand *subcommand = invocation->subcommand;
    bool has_key = json_object_get(invocation->keys, subcommand->word_key ?: "") != NULL;
    int sources = !!invocation->words + !!invocation->options[OPTION_FILE] + has_key;
    if (sources > 1 || (has_key && !subcommand->payload))
        return FAIL(err, ERROR_INVALID, "the %s is given twice; leave one out",
                    subcommand->word_key ?: "JSON");
    bool is_object = subcommand->payload == PAYLOAD_KEY || subcommand->payload == PAYLOAD_JSON;
    if (!sources && subcommand->flags & SUBCOMMAND_NEEDS_WORDS)
        return refuse_usage(subcommand, "an argument is missing", err);
    if (!sources && is_object && !json_object_size(invocation->keys))
        return refuse_usage(subcommand, "give the last argument, or options", err);
    return true;
}

static bool check_complete(const struct invocation *invocation, struct error *err)
{
    const struct subcommand *subcommand = invocation->subcommand;
    if (!subcommand)
        return FAIL(err, ERROR_INVALID, "name a command; see ledmatrixctl --help");
    if (subcommand->flags & SUBCOMMAND_NO_PANEL)
        return true;
    if (!invocation->panel)
        return refuse_usage(subcommand, "the panel is missing", err);
    if (strcmp(invocation->panel, FIRST_PANEL) != 0 && !value_name(invocation->panel, err))
        return FAIL_IN(err, "panel: ");
    if (subcommand->flags & SUBCOMMAND_NAMED && !invocation->name)
        return refuse_usage(subcommand, "the name is missing", err);
    if (invocation->name && !value_name(invocation->name, err))
        return FAIL_IN(err, "%s: ", subcommand->name);
    return check_words(invocation, err);
}

static void read_environment(struct invocation *invocation)
{
    for (enum option_id id = 0; id < OPTION_COUNT; id++) {
        const char *value = option_types[id].variable ? getenv(option_types[id].variable) : NULL;
        invocation->options[id] = value && *value ? value : NULL;
    }
}

bool arguments_read(char **arguments, struct invocation *invocation, struct error *err)
{
    invocation->keys = json_object();
    read_environment(invocation);
    for (bool takes_options = true; *arguments;) {
        const char *word = *arguments++;
        if (takes_options && strcmp(word, "--") == 0) {
            takes_options = false;
        } else if (takes_options && strcmp(word, "-h") == 0) {
            invocation->options[OPTION_HELP] = "";
        } else if (takes_options && strncmp(word, "--", 2) == 0) {
            const char *end = strchrnul(word, '=');
            AUTO_FREE char *name = xmemdup(word + 2, end - word - 2);
            struct typed_option typed = {name, *end ? end + 1 : NULL, arguments};
            if (!read_option(invocation, &typed, err))
                return false;
            arguments = typed.rest;
        } else if (!read_word(invocation, word, err)) {
            return false;
        }
    }
    return invocation->options[OPTION_HELP] || invocation->options[OPTION_VERSION] ||
           check_complete(invocation, err);
}

void invocation_clear(struct invocation *invocation)
{
    free(invocation->panel);
    free(invocation->words);
    json_decref(invocation->keys);
}
