/* What libmicrohttpd needs to speak TLS. */
#pragma once

#include <microhttpd.h>

#include "api/settings.h"
#include "chipdrv/base/error.h"

struct https {
    unsigned flags;
    struct MHD_OptionItem options[4];
};

/* Neither flags nor options for plain HTTP. The identity must outlive the server. */
struct https https_of(const struct key_pair *identity);
/* Tries it on a server that does not listen. */
bool https_check(const struct key_pair *identity, struct error *err);
