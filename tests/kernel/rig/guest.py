"""A Debian root under systemd in QEMU, with no network. What it writes is lost when it ends."""

import json
import shutil
import socket
import subprocess
from pathlib import Path

from .host import run

PATIENCE_S = 300  # for one answer; it only ends a run that has failed
KERNEL_ARGUMENTS = [
    "console=ttyS0", "quiet", "panic=-1", "systemd.wants=agent.service",
    # These save time under emulation. The timer check fails on a busy host.
    "mitigations=off", "cryptomgr.notests", "no_timer_check", "systemd.mask=getty.target",
    "systemd.mask=ldconfig.service", "systemd.mask=timers.target", "systemd.firstboot=off",
    "systemd.mask=mosquitto.service",
]


def make_initramfs(folder, kernel):
    tree = folder / "initramfs"
    shutil.copytree(Path(__file__).parent / "inside", tree)
    shutil.copytree(kernel / "modules", tree / "modules")
    shutil.copy(kernel / "busybox", tree)
    run("sh", "-c", "find . | cpio -o -H newc -R 0:0 -F ../initramfs.cpio", cwd=tree)
    return folder / "initramfs.cpio"


class Guest:
    def __init__(self, folder, kernel, root):
        """Starts to boot; the first call waits for that. `folder` gets the console's log."""
        self.console = folder / "console"
        self.ready = False
        ours, theirs = socket.socketpair()
        with ours, theirs, open(self.console, "wb") as console:
            self.qemu = subprocess.Popen(
                ["setpriv", "--pdeathsig", "KILL", "qemu-system-x86_64", "-accel", "tcg",
                 "-nic", "none", "-nodefaults", "-no-reboot", "-display", "none", "-m", "768",
                 "-serial", "stdio", "-kernel", kernel / "vmlinuz",
                 "-initrd", make_initramfs(folder, kernel), "-append", " ".join(KERNEL_ARGUMENTS),
                 "-drive", f"file={root.disk},format=raw,if=virtio,snapshot=on",
                 "-device", "virtio-rng", "-device", "virtio-serial",
                 "-chardev", f"socket,id=agent,fd={theirs.fileno()}",
                 "-device", "virtserialport,chardev=agent"],
                stdin=subprocess.DEVNULL, stdout=console, stderr=console,
                pass_fds=[theirs.fileno()])
            ours.settimeout(PATIENCE_S)
            self.agent = ours.makefile("rw")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.qemu.kill()
        self.qemu.wait()
        self.agent.close()

    def receive(self):
        try:
            line = self.agent.readline()
        except OSError:
            line = ""
        assert line, f"the guest does not answer:\n{self.console.read_text(errors='replace')}"
        answer = json.loads(line)
        assert "result" in answer, answer["error"]
        return answer["result"]

    def call(self, function, *arguments):
        """Calls a function of inside/agent.py."""
        self.ready = self.ready or self.receive()
        print(json.dumps([function, arguments]), file=self.agent, flush=True)
        return self.receive()

    def run(self, script):
        """Returns the output of a shell script, which runs as root and must succeed."""
        status, output, errors = self.call("run", script)
        assert status == 0, f"{script}\n{output}{errors}"
        return output

    def read(self, path):
        return self.call("read", path).encode("latin-1")

    def write(self, path, data, mode=0o644):
        data = data.encode() if isinstance(data, str) else data
        self.call("write", path, data.decode("latin-1"), mode)
