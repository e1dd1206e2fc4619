"""Clients that stop halfway."""

import resource
import socket

from .waiting import PATIENCE_S

_, MOST_FILES = resource.getrlimit(resource.RLIMIT_NOFILE)
resource.setrlimit(resource.RLIMIT_NOFILE, (min(MOST_FILES, 4096), MOST_FILES))


def head(method, path, length=0):
    return (f"{method} /api/v1/{path} HTTP/1.1\r\nHost: localhost\r\n"
            f"Content-Length: {length}\r\n\r\n").encode()


def stall(cleanup, daemon, sent=b""):
    """A connection that sends that much, and then neither sends nor reads."""
    client = cleanup.enter_context(socket.socket())
    client.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
    # Loopback's huge segments would have the kernel take megabytes off the daemon's hands.
    client.setsockopt(socket.IPPROTO_TCP, socket.TCP_MAXSEG, 1400)
    client.settimeout(PATIENCE_S)
    client.connect(("127.0.0.1", daemon.port))
    try:
        client.sendall(sent)
    except ConnectionError:
        pass  # it has been cut off already
    return client


def read_to_end(client):
    """All that comes until the daemon hangs up, which it must."""
    received = b""
    try:
        while part := client.recv(65536):
            received += part
    except ConnectionError:
        pass
    return received
