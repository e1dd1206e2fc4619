"""The socket on which systemd hears from a service."""

import socket

from .waiting import PATIENCE_S, eventually


class Manager:
    def __init__(self):
        self.socket = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.socket.bind("")  # any free abstract name
        self.socket.settimeout(PATIENCE_S)
        self.environment = {"NOTIFY_SOCKET": "@" + self.socket.getsockname()[1:].decode()}

    def next(self):
        return self.socket.recv(4096).decode()

    def until(self, words):
        """The next message that holds the words."""
        return eventually(lambda: words in (message := self.next()) and message, pause_s=0)

    def close(self):
        self.socket.close()
