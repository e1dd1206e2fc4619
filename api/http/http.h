/* The HTTP front end. */
#pragma once

#include "api/api.h"

struct http;

/*
 * Starts a server, which accepts no client until the loop runs. `previous` is the server that it
 * will replace, or NULL, and is not changed. The api and the config must outlive the new server.
 */
struct http *http_start(struct api *api, const struct config *config, const struct http *previous,
                        struct error *err);
/* None of the server's commands may still be waiting in the dispatcher. `http` may be NULL. */
void http_stop(struct http *http);

/* Whether the settings have the server's address and certificate, so that it can keep running. */
bool http_suits(const struct http *http, const struct http_settings *settings);
/* Applies settings that http_suits() accepts. Streams that were opened with another token end. */
void http_set_settings(struct http *http, const struct http_settings *settings);

/* The address of the web page, with the port that was really bound. */
const char *http_url(const struct http *http);
