"""A real broker on a free loopback port, and clients that note all that they hear."""

import getpass
import json
import os
import shutil
import signal
import socket
import subprocess
import threading
from contextlib import contextmanager
from pathlib import Path

import paho.mqtt.client as paho

from .waiting import PATIENCE_S, eventually

MOSQUITTO = shutil.which("mosquitto", path=os.environ["PATH"] + ":/usr/sbin")


def reserve_port():
    """A bound socket that does not listen: a server can share its port, but no one is given it."""
    holder = socket.socket()
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    holder.bind(("127.0.0.1", 0))
    return holder


@contextmanager
def frozen(process):
    process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        process.send_signal(signal.SIGCONT)


class Listener:
    """A client that subscribes to everything."""

    def __init__(self, port, prepare=None, protocol=paho.MQTTv5):
        self.messages = []
        subscribed = threading.Event()
        self.client = paho.Client(protocol=protocol)
        self.client.on_connect = lambda client, *_: client.subscribe("#")
        self.client.on_subscribe = lambda *_: subscribed.set()
        self.client.on_message = lambda _client, _data, message: self.messages.append(message)
        self.client.reconnect_delay_set(1, 1)
        if prepare:
            prepare(self.client)
        self.client.connect("127.0.0.1", port)
        self.client.loop_start()
        assert subscribed.wait(PATIENCE_S)

    def publish(self, topic, payload=b"", retain=False, properties=None):
        """Returns once the broker has it. A dict goes as JSON."""
        if isinstance(payload, dict):
            payload = json.dumps(payload)
        sent = self.client.publish(topic, payload, qos=1, retain=retain, properties=properties)
        sent.wait_for_publish(PATIENCE_S)
        assert sent.is_published()

    def only(self, topic):
        """Hears nothing else from now on."""
        self.client.unsubscribe("#")
        self.client.subscribe(topic)
        self.publish("subscribed")
        return self

    def payloads(self, topic):
        return [message.payload for message in self.messages if message.topic == topic]

    def last(self, topic):
        return next(reversed(self.payloads(topic)), None)

    def until(self, topic, /, **fields):
        """The newest JSON message on the topic that has those fields, once there is one."""
        def probe():
            heard = [json.loads(payload) for payload in self.payloads(topic) if payload]
            return next((it for it in reversed(heard) if fields.items() <= it.items()), None)
        return eventually(probe)

    def close(self):
        self.client.disconnect()
        self.client.loop_stop()


class Broker:
    """Mosquitto. `settings` are lines of its config."""
    protocol = paho.MQTTv5

    def __init__(self, folder, settings="allow_anonymous true"):
        self.folder = folder
        self.holder = reserve_port()
        self.port = self.holder.getsockname()[1]
        self.settings = settings
        self.process = None
        self.listeners = []
        folder.mkdir(parents=True, exist_ok=True)

    @property
    def config(self):
        """The daemon's config for this broker, as node `test`."""
        return self.config_with()

    def config_with(self, node="test", **keys):
        """The same with further or other keys under `mqtt`."""
        section = {"host": "127.0.0.1", "port": self.port, **keys}
        return f"node: {node}\nmqtt: {json.dumps(section, default=str)}\n"

    @property
    def log(self):
        return (self.folder / "log").read_text(errors="replace")

    def command(self):
        assert MOSQUITTO, "mosquitto is not installed"
        path = self.folder / "mosquitto.conf"
        path.write_text(f"user {getpass.getuser()}\nset_tcp_nodelay true\n"
                        f"listener {self.port} 127.0.0.1\n{self.settings}\n")
        return [MOSQUITTO, "-c", path]

    def start(self):
        with open(self.folder / "log", "ab") as log:
            self.process = subprocess.Popen(self.command(), stderr=log, stdout=log)

        def accepts():
            assert self.process.poll() is None, self.log
            with socket.socket() as probe:
                return probe.connect_ex(("127.0.0.1", self.port)) == 0
        eventually(accepts)
        return self

    def listen(self, prepare=None):
        self.listeners.append(Listener(self.port, prepare, self.protocol))
        return self.listeners[-1]

    def frozen(self):
        """Its sockets stay open, and the kernel even accepts new ones, but nothing answers."""
        return frozen(self.process)

    def kill(self):
        """Retained messages die with it, and so do its listeners."""
        while self.listeners:
            self.listeners.pop().close()
        process, self.process = self.process, None
        if process:
            process.kill()
            process.wait()

    def close(self):
        self.kill()
        self.holder.close()


class Aedes(Broker):
    """It speaks only MQTT 3.1.1. `settings` is a prefix of the topics that it forbids."""
    protocol = paho.MQTTv311

    def __init__(self, folder, settings=""):
        super().__init__(folder, settings)

    def command(self):
        script = Path(__file__).parents[1] / "aedes/broker.js"
        return ["node", script, str(self.port), self.settings]
