/* The routes that act on a simulated chain. Each answers the transaction, or fails. */
#pragma once

#include "api/http/transaction.h"

bool chains_inject_fault(struct transaction *transaction, size_t chain, struct error *err);
bool chains_start_recording(struct transaction *transaction, size_t chain, struct error *err);
bool chains_send_waveform(struct transaction *transaction, size_t chain, struct error *err);
