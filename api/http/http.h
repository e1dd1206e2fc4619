/* The HTTP front end. */
#pragma once

#include "api/api.h"
#include "api/settings.h"

struct http;

/* The api and the settings must outlive it. */
struct http *http_start(struct api *api, const struct http_settings *settings, struct error *err);
/* Call after dispatcher_free, which answers the requests that wait. */
void http_stop(struct http *http);

/* Of the web page, with the port that was really bound. */
const char *http_url(const struct http *http);
