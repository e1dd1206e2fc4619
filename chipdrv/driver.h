/*
 * Puts frames on a chain's chips, in the caller's thread. It remembers what the chips hold and
 * sends only what differs.
 */
#pragma once

#include "chipdrv/port/open.h"
#include "chipdrv/port/wire.h"

struct driver_counters {
    uint64_t pin_writes;
    uint64_t i2c_bytes; /* through an I2C controller, with the address bytes */
    uint64_t repairs;   /* times that a chip's RAM read back wrong and was corrected */
};

struct driver;

/* The config must have passed port_check, and outlive the driver. */
struct driver *driver_new(const struct chain_config *config);
/* Closes the port and leaves the chips as they are. `driver` may be NULL. */
void driver_free(struct driver *driver);

void driver_set_heartbeat(struct driver *driver, struct heartbeat heartbeat);

/* Takes ownership of a port that was just opened. The next frame is sent in full. */
void driver_attach(struct driver *driver, struct port port);
/* Closes the port, if there is one. */
void driver_detach(struct driver *driver);
bool driver_is_attached(const struct driver *driver);

/*
 * Shows one frame on each module. A port must be attached. A chip that does not answer fails the
 * call, but the others get their frames. If the pins fail, the port is detached, because their
 * levels are then unknown.
 */
bool driver_show(struct driver *driver, const struct module_frame *frames, struct error *err);
/*
 * Makes the next driver_show send every setting and all RAM, without blanking a lit chip, and
 * verify the RAM if the chain has a read line.
 */
void driver_forget(struct driver *driver);
/* Like driver_forget(), but the settings are not sent again. */
void driver_forget_ram(struct driver *driver);

struct driver_counters driver_get_counters(const struct driver *driver);
