"""The daemon's link to its broker: its status, and a gate in front of a real broker."""

import socket
import threading
from contextlib import suppress

from .waiting import eventually

LEVEL_5 = b"\x00\x04MQTT\x05"
UNACCEPTABLE_PROTOCOL = b"\x20\x02\x00\x01"
UNAVAILABLE, UNAVAILABLE_5 = b"\x20\x02\x00\x03", b"\x20\x03\x00\x88\x00"


def link(daemon):
    return daemon.get("status")["mqtt"]


def connected(daemon):
    eventually(lambda: link(daemon)["connected"])
    return daemon


def await_fault(daemon, words):
    """Waits until both the status and the log give that reason."""
    def reason():
        error = link(daemon)["error"] or ""
        return words if words in error and error in daemon.log else error
    eventually(reason, words)


def packets_from(source):
    with source.makefile("rb") as stream:
        while head := stream.read(2):
            while head[-1] & 0x80:
                head += stream.read(1) or b"\0"
            size = sum((digit & 0x7F) << 7 * at for at, digit in enumerate(head[1:]))
            yield head + stream.read(size)


class Gate:
    """A loopback proxy. With a `refusal` it is a 3.1.1 broker: MQTT 5 gets that and a hang-up."""

    def __init__(self, broker, refusal=None):
        self.broker = broker
        self.refusal = refusal
        self.open = True
        self.swallowing = False  # all that the daemon sends
        self.swallowed = b""
        self.swap = b"", b""  # in all that the broker sends
        self.dropping = None  # the broker's packets that start with this byte
        self.flowing = threading.Event()  # while it is clear, nothing is read from the broker
        self.flowing.set()
        self.packets = []  # all that the daemon has sent since its CONNECTs
        self.sessions = 0
        self.ends = []
        self.lock = threading.Lock()
        self.server = socket.create_server(("127.0.0.1", 0))
        self.port = self.server.getsockname()[1]
        threading.Thread(target=self.serve, daemon=True).start()

    def config(self, **keys):
        return self.broker.config_with(port=self.port, **keys)

    def serve(self):
        with suppress(OSError):
            while True:
                near, _ = self.server.accept()
                with suppress(OSError), self.lock:
                    self.admit(near)

    def admit(self, near):
        hello = near.recv(4096)
        refusal = self.refusal if LEVEL_5 in hello else None
        if refusal is None and not self.open:
            refusal = UNAVAILABLE_5 if LEVEL_5 in hello else UNAVAILABLE
        if refusal is not None:
            with near:
                near.sendall(refusal)
            return
        far = socket.create_connection(("127.0.0.1", self.broker.port))
        far.sendall(hello)
        self.sessions += 1
        self.ends += [near, far]
        for route in (near, far, True), (far, near, False):
            threading.Thread(target=self.carry, args=route, daemon=True).start()

    def carry(self, source, sink, from_daemon):
        with suppress(OSError):
            sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            for packet in packets_from(source):
                if from_daemon and self.swallowing:
                    self.swallowed += packet
                elif from_daemon:
                    self.packets.append(packet)
                    sink.sendall(packet)
                elif packet[0] != self.dropping:
                    self.flowing.wait()
                    sink.sendall(packet.replace(*self.swap))
            sink.shutdown(socket.SHUT_WR)

    def shut(self):
        with self.lock:
            self.open = False
            for end in self.ends:
                with suppress(OSError):
                    end.shutdown(socket.SHUT_RDWR)

    def say(self, packet):
        """Sends the daemon a packet as if from the broker, which must be quiet just then."""
        self.ends[-2].sendall(packet)

    def cut_off(self, daemon):
        self.shut()
        eventually(lambda: not link(daemon)["connected"])

    def let_in(self, daemon):
        self.open, self.swallowing = True, False
        connected(daemon)

    def close(self):
        self.flowing.set()
        self.shut()
        self.server.shutdown(socket.SHUT_RDWR)
        for end in self.server, *self.ends:
            end.close()
