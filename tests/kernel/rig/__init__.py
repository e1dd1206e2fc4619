"""A Debian guest in QEMU, with simulated pins whose every write the kernel records."""
