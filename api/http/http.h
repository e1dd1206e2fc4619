/* The HTTP front end. */
#pragma once

#include "api/api.h"
#include "config/settings.h"

struct http;

/* Serves on a listening socket, which stays the caller's. The api and settings must outlive it. */
struct http *http_start(struct api *api, const struct http_settings *settings, int listener,
                        struct error *err);
/* Call after dispatcher_free, which answers the requests that wait. */
void http_stop(struct http *http);

/* Of the web page, with the port that was really bound. */
const char *http_url(const struct http *http);
