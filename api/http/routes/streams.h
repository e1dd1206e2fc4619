/*
 * Server-sent events. A stream holds only marks of what has changed, and is written as fast as its
 * client reads: a slow one skips frames, and costs no more memory than a quick one.
 */
#pragma once

#include "api/http/transaction.h"

/* One stream more than `limit` ends the oldest. */
struct streams *streams_new(struct api *api, size_t limit);
void streams_free(struct streams *streams);

/* Answers the transaction with a stream, which starts with the status and every state and frame. */
void streams_open(struct streams *streams, struct transaction *transaction);
void streams_end_all(struct streams *streams);
