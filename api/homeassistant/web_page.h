/* Where a browser on another machine finds the web page. */
#pragma once

#include "api/settings.h"

/* `listening` is as http://ADDRESS:PORT/. NULL if no address is known; else the caller frees it. */
char *web_page_url(const char *listening, const struct http_settings *settings);
