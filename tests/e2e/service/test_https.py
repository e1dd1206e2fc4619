"""HTTPS, with certificates made by openssl."""

import json
import ssl

import pytest

from harness.certificates import Authority
from harness.clients import curl, output_of
from harness.daemon import run
from harness.sockets import head, read_to_end, stall
from harness.usage import MEMORY_CAP, descriptors, is_asleep
from harness.waiting import eventually


def config_of(cert, key):
    return f"http: {{tls: {{cert_file: {cert}, key_file: {key}}}}}"


def served_name(daemon):
    connection = daemon.connect()
    connection.connect()
    with connection.sock as tls:
        return tls.getpeercert()["subject"][0][0][1]


@pytest.fixture
def authority(tmp_path):
    return Authority(tmp_path, "authority")


@pytest.fixture
def secure(start, authority):
    return start(config_of(*authority.issue("first")), trust=authority.cert, limits=MEMORY_CAP)


def test_commands_events_and_refusals_work_over_https(secure, authority):
    assert secure.url.startswith("https://")
    events = secure.events()
    reply = curl(secure, "panels/news/text", "--cacert", authority.cert, "-d", "hi")
    assert json.loads(reply)["text"] == "hi"
    events.until("state", name="news", text="hi")
    assert secure.send("news", "notify?wait&duration=0.05", "a", {"Origin": secure.url})["id"]
    for size, status in ((1 << 20, 400), (2 << 20, 413)):
        assert secure.request("POST", "panels/news/frame", b"#" * size).status == status


def test_plain_http_and_stalled_handshakes_get_nothing_and_hold_up_no_one(secure, cleanup):
    assert b"version" not in read_to_end(stall(cleanup, secure, head("GET", "status")))
    for sent in (b"", b"\x16\x03\x01\x02\x00\x01") * 150:
        stall(cleanup, secure, sent)
    assert secure.send("news", "text", "hi")["text"] == "hi"
    eventually(lambda: is_asleep(secure))
    assert descriptors(secure) > 200  # so it was not their deadline that let it sleep


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_tls_before_1_2_is_refused(secure):
    secure.tls.set_ciphers("DEFAULT:@SECLEVEL=0")
    secure.tls.minimum_version = secure.tls.maximum_version = ssl.TLSVersion.TLSv1_1
    with pytest.raises(OSError) as refusal:
        served_name(secure)
    assert "NO_PROTOCOLS" not in str(refusal.value)  # which would be the client's own refusal


def test_a_reload_takes_a_renewed_certificate_but_not_half_of_one(secure, authority, tmp_path):
    config = secure.config_path.read_text()
    cert, key = authority.issue("second")
    cert.replace(tmp_path / "first.crt")
    assert "does not hold the key" in secure.reload(config)
    assert served_name(secure) == "first"
    key.replace(tmp_path / "first.key")
    assert secure.reload(config) is None
    assert served_name(secure) == "second"


def test_one_file_may_hold_both(start, authority, tmp_path):
    (tmp_path / "both").write_text("".join(path.read_text() for path in authority.issue("one")))
    daemon = start(f"http: {{tls: {{cert_file: {tmp_path}/both}}}}", trust=authority.cert)
    assert served_name(daemon) == "one"


def test_check_refuses_a_pair_that_cannot_serve(authority, tmp_path):
    cert, key = authority.issue("sign")
    locked = tmp_path / "locked.key"
    output_of("openssl", "pkey", "-in", key, "-out", locked, "-aes128", "-passout", "pass:word")
    odd = authority.make("odd", "-pkeyopt", "group:brainpoolP256r1")
    for config, words in [
        (config_of(cert, authority.key), "does not hold the key"),
        (config_of(key, key), "no usable certificate"), (config_of(cert, locked), "is encrypted"),
        (config_of(cert, "absent"), "cannot be read"), (config_of(*odd), "cannot serve"),
        (f"http: {{tls: {{key_file: {key}}}}}", "no cert_file"), ("http: {tls: true}", "tls"),
    ]:
        (tmp_path / "c.yaml").write_text(config)
        done = run("--check", "--config", tmp_path / "c.yaml")
        assert done.returncode == 78 and words in done.stderr, (config, done.stderr)
        assert "c.yaml:1:" in done.stderr and key.read_text().splitlines()[1] not in done.stderr
