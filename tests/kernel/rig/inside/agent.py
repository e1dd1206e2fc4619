"""
Runs in the guest. A line of JSON on the serial port calls one of these functions, and a line
answers. Bytes travel as Latin-1 text.
"""

import glob
import json
import os
import socket
import subprocess
import traceback

processes = {}


def run(script):
    done = subprocess.run(["sh", "-ec", script], stdin=subprocess.DEVNULL, capture_output=True)
    return done.returncode, done.stdout.decode(errors="replace"), done.stderr.decode("latin-1")


def spawn(command, log, user):
    with open(log, "wb") as output:
        ids = {"user": user, "group": user, "extra_groups": []} if user else {}
        process = subprocess.Popen(command, stdout=output, stderr=output, **ids)
    processes[process.pid] = process
    return process.pid


def poll(pid):
    return processes[pid].poll()


def send_signal(pid, number):
    processes[pid].send_signal(number)


def read(path):
    """From a pipe, only what is there now."""
    chunks = []
    with open(os.open(path, os.O_RDONLY | os.O_NONBLOCK), "rb", buffering=0) as file:
        while chunk := file.read(1 << 16):
            chunks.append(chunk)
    return b"".join(chunks).decode("latin-1")


def write(path, data, mode):
    with open(os.open(path, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, mode), "wb") as file:
        file.write(data.encode("latin-1"))


def exchange(port, data):
    with socket.socket() as connection:
        connection.connect(("127.0.0.1", port))
        connection.sendall(data.encode("latin-1"))
        return connection.makefile("rb").read().decode("latin-1")


def answer(name, arguments):
    try:
        return {"result": globals()[name](*arguments)}
    except Exception:
        return {"error": traceback.format_exc()}


def main():
    port = os.open(glob.glob("/dev/vport*")[0], os.O_RDWR)
    with open(port) as orders, open(port, "w", closefd=False) as answers:
        print(json.dumps({"result": "ready"}), file=answers, flush=True)
        for line in orders:
            print(json.dumps(answer(*json.loads(line))), file=answers, flush=True)


main()
