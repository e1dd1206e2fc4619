"""How ledmatrixctl finds the daemon, and how it tells one failure from another."""

import http.server
import json
import shlex
import socket
import threading
from pathlib import Path

import pytest

from harness.certificates import Authority
from harness.ctl import Ctl
from harness.waiting import PATIENCE_S, eventually

TOKEN = "s3cret/of+some-length"


@pytest.fixture
def token_file(tmp_path):
    path = tmp_path / "ledmatrixd.token"
    path.write_text(TOKEN + "\r\n")
    return path


@pytest.fixture
def guarded(start, token_file):
    return start(f"http: {{token_file: {token_file}}}",
                 headers={"Authorization": f"Bearer {TOKEN}"})


@pytest.fixture
def nowhere(free_port):
    """The URL of a port that this test holds, and on which nothing listens."""
    return f"http://127.0.0.1:{free_port}"


def test_a_refusal_has_the_daemons_reason_and_status_1(ctl, daemon):
    detail = daemon.refusal("nwes", "text", "Hi", status=404)
    for arguments in [("text", "nwes", "Hi"), ("lines", "nwes"), ("watch", "nwes")]:
        assert ctl.error(1, *arguments) == f"ledmatrixctl: {detail}\n"
    assert json.loads(ctl.error(1, "text", "nwes", "Hi", "--json")) == {
        "status": 404, "detail": detail}
    assert "align" in ctl.error(1, "text", "news", "Hi", "--align", "up")


def test_a_daemon_that_is_not_there_gives_69(nowhere):
    for arguments in [("text", "news", "Hi"), ("status",), ("lines", "news"), ("watch", "news")]:
        assert f"no answer from {nowhere}" in Ctl(nowhere).error(69, *arguments)
    assert json.loads(Ctl(nowhere).error(69, "--json", "status"))["status"] is None


def test_a_daemon_that_never_answers_gives_69():
    with socket.create_server(("127.0.0.1", 0)) as silent:
        ctl = Ctl(f"127.0.0.1:{silent.getsockname()[1]}")
        assert "time" in ctl.error(69, "status", "--timeout", "0.05").lower()


def test_a_wrong_command_line_gives_64_and_names_the_cause(nowhere):
    ctl = Ctl(nowhere)
    for line, cause in {
        "": "name a command", "notfy desk": 'did you mean "notify"', "text": "panel is missing",
        "text news": "text PANEL TEXT", "notify news": "notify PANEL [TEXT]",
        "pages news": "name is missing", "pages news ../x Hi": "cannot be a name",
        "text ../status Hi": "cannot be a name", "clear news now": "too many",
        "text news Hi --allign left": "did you mean --align?",
        "text news Hi --icon": "needs a value",
        "text news Hi --hold": "text has no option --hold", "--icon sun text": "after the command",
        "text news Hi --text Ho": "twice", "lines news --text Ho": "twice",
        "show news --clock %H": "--clock=%H:%M", "show news '{x'": "JSON",
        "show news --timer 3m --timer.done Tea": "--timer cannot go with --timer.done",
        "status --json=yes": "takes no value", "status --timeout soon": "--timeout",
        "status --url file:///": "neither http nor https",
        "status --url 'http://['": "URL is wrong",
    }.items():
        assert cause in ctl.error(64, *shlex.split(line)), line
    assert "UTF-8" in ctl.error(64, "text", "news", b"\xff")
    assert "UTF-8" in ctl.error(64, "show", "news", "--unit", b"\xb0C")
    assert "--nope" in json.loads(ctl.error(64, "status", "--nope", "--json"))["detail"]


def test_a_file_that_cannot_be_used_gives_66(nowhere, tmp_path):
    ctl, missing = Ctl(nowhere), tmp_path / "missing"
    for arguments in [("bitmap", "news"), ("text", "news", "--file"), ("status", "--ca-file"),
                      ("notify", "news", "--bitmap")]:
        assert f"{missing} cannot be read (No such file" in ctl.error(66, *arguments, missing)
    assert "Is a directory" in ctl.error(66, "frame", "news", tmp_path)
    assert "1 MiB" in ctl.error(66, "frame", "news", "/dev/zero")
    assert "UTF-8" in ctl.error(66, "text", "news", "--file", "-", input=b"a\xff\xfe\xfd")


def test_output_that_cannot_be_written_gives_74(ctl, cleanup):
    with open("/dev/full", "wb") as full:
        for arguments in [("status",), ("watch", "news")]:
            process = ctl.start(cleanup, *arguments, stdout=full)
            assert process.wait(PATIENCE_S) == 74
            assert b"No space left" in process.stderr.read()


def test_the_token_comes_from_an_option_the_environment_or_a_credential(guarded, token_file):
    assert "wants a token" in Ctl(guarded.url).error(77, "text", "news", "No")
    for number, (variables, options) in enumerate([
        ({"LEDMATRIX_TOKEN_FILE": token_file}, []),
        ({"LEDMATRIX_TOKEN_FILE": token_file.with_name("other")}, ["--token-file", token_file]),
        ({"CREDENTIALS_DIRECTORY": token_file.parent}, []),
    ]):
        Ctl(guarded.url, **variables)("text", "news", number, *options)
        assert guarded.state("news")["text"] == str(number)


def test_no_error_holds_the_token(guarded):
    ctl = Ctl(guarded.url)
    piped = ("status", "--token-file", "-")
    errors = {
        "use --token-file": ctl.error(64, "status", "--token", TOKEN),
        "no option --token;": ctl.error(64, "status", f"--token={TOKEN}"),
        "cannot be read": ctl.error(66, "status", "--token-file", TOKEN),
        "one line": ctl.error(66, *piped, input=f"{TOKEN}\nHost: x\n".encode()),
        "refused the token": ctl.error(77, *piped, input=f"{TOKEN}x".encode()),
        "login": ctl.error(64, "status", "--url", guarded.url.replace("//", "//:s3cret@")),
        "a ?": ctl.error(64, "status", "--url", f"{guarded.url}/?token={TOKEN}"),
    }
    for cause, error in errors.items():
        assert cause in error and "s3cret" not in error


def test_the_token_is_not_in_the_process_list(guarded, token_file, cleanup):
    process = Ctl(guarded.url).start(cleanup, "lines", "news", "--token-file", token_file)
    process.stdin.write(b"Running\n")
    eventually(lambda: guarded.state("news")["text"], "Running")
    for name in ["cmdline", "environ"]:
        assert TOKEN.encode() not in Path(f"/proc/{process.pid}/{name}").read_bytes()


def test_the_option_wins_over_the_environment_and_no_proxy_is_used(daemon, nowhere):
    proxies = dict.fromkeys(["http_proxy", "all_proxy", "ALL_PROXY"], nowhere)
    ctl = Ctl(nowhere, **proxies, no_proxy="", NO_PROXY="")
    ctl("--url", f"127.0.0.1:{daemon.port}/", "text", "news", "Direct")
    assert daemon.state("news")["text"] == "Direct"


def test_https_needs_a_trusted_certificate(start, tmp_path):
    authority = Authority(tmp_path, "authority")
    cert, key = authority.issue("hall")
    daemon = start(f"http: {{tls: {{cert_file: {cert}, key_file: {key}}}}}", trust=authority.cert)
    stranger = Authority(tmp_path, "stranger")
    assert "--ca-file" in Ctl(daemon.url).error(69, "status", "--ca-file", stranger.cert)
    Ctl(daemon.url, LEDMATRIX_CA_FILE=authority.cert)("text", "news", "Secure")
    assert daemon.state("news")["text"] == "Secure"


class OtherServer(http.server.BaseHTTPRequestHandler):
    """It answers /STATUS/BODY/… with that status and body."""

    def do_GET(self):
        _, status, body, *_ = self.path.split("/")
        self.rfile.read(int(self.headers.get("Content-Length", 0)))
        self.send_response(int(status))
        self.send_header("Location", "/502/redirected/")
        self.end_headers()
        self.wfile.write({"object": b"{}", "page": b"<html>"}.get(body, b""))

    do_POST = do_GET

    def log_message(self, *_):
        pass


def test_another_server_is_told_from_the_daemon(cleanup):
    server = cleanup.enter_context(http.server.HTTPServer(("127.0.0.1", 0), OtherServer))
    threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
    cleanup.callback(server.shutdown)
    for path, status in {"200/page": 76, "200/object": 76, "200/empty": 76, "404/page": 76,
                         "302/empty": 76, "502/page": 69, "403/page": 77}.items():
        url = f"http://127.0.0.1:{server.server_port}/{path}"
        for arguments in [("status",), ("text", "news", "Hi"), ("watch", "news")]:
            assert url in Ctl(url).error(status, *arguments)
