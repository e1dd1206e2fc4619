/* The HTTP front end. */
#pragma once

#include "api/api.h"

struct http;

/*
 * Starts a server, which takes no client until the loop runs. `previous` is the server that it is
 * to replace, or NULL; that one is left as it is. The api and the config must outlive the new one.
 */
struct http *http_start(struct api *api, const struct config *config, const struct http *previous,
                        struct error *err);
/* No command of its may be waiting in the dispatcher. Takes NULL. */
void http_stop(struct http *http);

/* Whether it can go on with these settings: they have its address and its certificate. */
bool http_suits(const struct http *http, const struct http_settings *settings);
/* Takes up settings that suit it. Streams that were opened with another token end. */
void http_set_settings(struct http *http, const struct http_settings *settings);

/* The address of the web page, with the port that was really bound. */
const char *http_url(const struct http *http);
