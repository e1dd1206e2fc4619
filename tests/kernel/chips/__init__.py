"""What the chips make of a trace. Written from the datasheets; shares nothing with the daemon."""
