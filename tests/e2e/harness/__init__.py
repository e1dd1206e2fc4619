"""The real daemon, a real broker, and ways to read what the chip models hold."""
