/* The routes, one table. */
#pragma once

#include "api/http/exchange.h"

/* Answers a whole request; later, if its command has to wait. */
void routes_answer(struct exchange *exchange);
