/* The routes that act on a simulated chain. Each answers the exchange, or fails. */
#pragma once

#include "api/http/exchange.h"

bool chains_inject_fault(struct exchange *exchange, size_t chain, struct error *err);
bool chains_start_recording(struct exchange *exchange, size_t chain, struct error *err);
bool chains_send_waveform(struct exchange *exchange, size_t chain, struct error *err);
