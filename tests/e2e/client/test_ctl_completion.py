"""The completion, in a real interactive bash."""

import os
import select
import subprocess

from harness.ctl import Ctl
from harness.daemon import ROOT
from harness.waiting import PATIENCE_S

# Ctrl-T prints the line as it stands, and empties it. Ctrl-A inserts all the completions.
SETUP = f"""
. /usr/share/bash-completion/bash_completion
. {ROOT}/packaging/system/ledmatrixctl.bash
bind -x '"\\C-t": echo "line=$READLINE_LINE=end"; READLINE_LINE='
bind '"\\C-a": insert-completions'
"""


class Bash:
    def __init__(self, cleanup, folder, environment):
        (folder / "bashrc").write_text(SETUP)
        self.ours, theirs = os.openpty()
        cleanup.callback(os.close, self.ours)
        process = cleanup.enter_context(subprocess.Popen(
            ["setsid", "--ctty", "bash", "--rcfile", "bashrc", "-i"], stdin=theirs, stdout=theirs,
            stderr=theirs, cwd=folder, env={**environment, "HOME": folder, "TERM": "dumb"}))
        cleanup.callback(process.kill)
        os.close(theirs)
        self.line_after("")

    def line_after(self, keys):
        os.write(self.ours, f"{keys}\x14".encode())
        output = b""
        while b"=end" not in output:
            assert select.select([self.ours], [], [], PATIENCE_S)[0], output
            output += os.read(self.ours, 4096)
        return output.decode().partition("line=")[2].partition("=end")[0]

    def offers(self, start, word=""):
        line = self.line_after(f"ledmatrixctl {start}{word}\x01")
        return set(line.removeprefix(f"ledmatrixctl {start}").split())


def test_it_completes_commands_panels_options_values_and_files(
        daemon, cleanup, tmp_path, free_port):
    (tmp_path / "logo.png").touch()
    bash = Bash(cleanup, tmp_path, Ctl(f"127.0.0.1:{free_port}").environment)
    assert bash.offers("", "p") == {"page", "pages", "panels", "power", "previous"}
    assert bash.offers(f"--url {daemon.url} text ", "t") == {"tower", "temp"}
    assert bash.offers(f"text --invert --icon sun --url={daemon.url} ", "n") == {"news"}
    assert bash.offers("text ") == set()  # that daemon is not there
    assert bash.offers("power desk ") == {"on", "off"}
    assert bash.offers("test desk ", "w") == {"walk"}
    assert bash.offers("notify desk ", "--w") == {"--wait", "--wake", "--wrap"}
    assert bash.offers("pages/tea desk ", "--wh") == {"--when", "--when.days", "--when.from",
                                                      "--when.to"}
    assert bash.offers("text desk --valign ") == {"auto", "top", "middle", "bottom"}
    assert bash.offers("text desk --align=", "r") == {"right"}
    assert bash.offers("bitmap desk ", "lo") == {"logo.png"}
    assert bash.offers("status --token-file ", "lo") == {"logo.png"}
