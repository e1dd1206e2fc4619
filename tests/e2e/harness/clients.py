"""The command-line clients that the docs tell people to use."""

import subprocess

from .waiting import PATIENCE_S


def output_of(*command):
    done = subprocess.run(list(map(str, command)), capture_output=True, timeout=PATIENCE_S)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def curl(daemon, path, *options):
    return output_of("curl", "-sS", "--fail-with-body", "--noproxy", "*", *options,
                     f"{daemon.url}/api/v1/{path}")


def mosquitto_pub(broker, topic, *options):
    output_of("mosquitto_pub", "-h", "127.0.0.1", "-p", broker.port, "-t", topic, *options)
