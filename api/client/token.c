#include "api/client/token.h"

#include <ctype.h>
#include <string.h>
#include <unistd.h>

#include "api/client/payload.h"
#include "daemon/util/charset.h"

#define CREDENTIAL "ledmatrixd.token"

/* The service's own token is for the local daemon, so no other address is given it unasked. */
static char *find_file(const struct invocation *invocation)
{
    if (invocation->options[OPTION_TOKEN_FILE])
        return xstrdup(invocation->options[OPTION_TOKEN_FILE]);
    const char *folders[] = {getenv("CREDENTIALS_DIRECTORY"),
                             invocation->options[OPTION_URL] ? NULL : "/etc/credstore"};
    for (size_t i = 0; i < COUNT_OF(folders); i++) {
        AUTO_FREE char *path = folders[i] ? xasprintf("%s/" CREDENTIAL, folders[i]) : NULL;
        if (path && access(path, R_OK) == 0)
            return TAKE(path);
    }
    return NULL;
}

/* No error quotes the path, because people give the token itself in its place. */
bool token_read(const struct invocation *invocation, char **token, struct failure *failure)
{
    *token = NULL;
    AUTO_FREE char *path = find_file(invocation);
    AUTO(buffer_clear) struct buffer bytes = {0};
    if (!path)
        return true;
    if (!payload_read_file(path, "the token's file", &bytes, failure))
        return false;

    struct error unquoted;
    AUTO_FREE char *text = charset_decode(bytes.bytes, bytes.size, NULL, NULL, &unquoted);
    const char *start = text ? text + strspn(text, " \t\n") : "";
    size_t size = strlen(start);
    while (size && isspace((unsigned char)start[size - 1]))
        size--;
    bool is_one_line = size > 0;
    for (size_t i = 0; i < size; i++)
        is_one_line &= !iscntrl((unsigned char)start[i]);
    if (!is_one_line)
        return GIVE_UP(failure, EXIT_NO_INPUT, "the token's file must hold one line of text");
    *token = xmemdup(start, size);
    return true;
}
