"""The real ledmatrixctl. It is always given a URL, so it never tries its default address."""

import os
import subprocess

from .daemon import BINARY, DIES_WITH_PARENT
from .waiting import PATIENCE_S

CLIENT = BINARY.with_name("ledmatrixctl")


class Ctl:
    def __init__(self, url, **variables):
        inherited = {name: value for name, value in os.environ.items()
                     if not name.startswith(("LEDMATRIX_", "CREDENTIALS_"))}
        self.environment = {**inherited, "PATH": f"{CLIENT.parent}:{os.environ['PATH']}",
                            "LEDMATRIX_URL": url, **{k: str(v) for k, v in variables.items()}}

    def command(self, arguments):
        # A shell ignores SIGINT in a background job, and the client would inherit that.
        return [*DIES_WITH_PARENT, "env", "--default-signal=INT", CLIENT,
                *(it if isinstance(it, bytes) else str(it) for it in arguments)]

    def run(self, *arguments, input=b""):
        done = subprocess.run(self.command(arguments), input=input, capture_output=True,
                              env=self.environment, timeout=PATIENCE_S)
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        return done

    def __call__(self, *arguments, **options):
        """Returns the output of a run that must succeed with no warning."""
        done = self.run(*arguments, **options)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    def error(self, status, *arguments, **options):
        """Returns the one line of a run that must end with that status."""
        done = self.run(*arguments, **options)
        assert (done.returncode, done.stdout, done.stderr.count("\n")) == (status, "", 1), done
        return done.stderr

    def start(self, cleanup, *arguments, **streams):
        """Starts a run that ends with the test at the latest."""
        pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
        process = cleanup.enter_context(subprocess.Popen(
            self.command(arguments), env=self.environment, bufsize=0, **{**pipes, **streams}))
        cleanup.callback(process.kill)
        return process
