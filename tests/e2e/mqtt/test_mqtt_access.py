"""Passwords and TLS, and the words for each way in which they fail."""

import json
import ssl

import pytest

from harness.certificates import Authority
from harness.clients import output_of
from harness.daemon import run
from harness.link import await_fault, connected, link
from harness.waiting import eventually

PASSWORD = "s3cret, or not"


@pytest.fixture
def guarded(new_broker, tmp_path):
    output_of("mosquitto_passwd", "-c", "-b", tmp_path / "users", "sign", PASSWORD)
    return new_broker(f"password_file {tmp_path}/users").start()


@pytest.mark.parametrize("keys, file", [
    ({"password": PASSWORD}, "unused"),
    ({"password_file": "../word"}, "word"),
    ({"password_file": "$CREDENTIALS_DIRECTORY/word"}, "word"),
    ({"password_credential": "word"}, "word"),
    ({}, "mqtt-password"),
])
def test_the_password_comes_from_any_source_and_shows_nowhere(start, guarded, tmp_path, keys, file):
    (tmp_path / file).write_text(PASSWORD + "\n")
    daemon = connected(start(guarded.config_with(user="sign", **keys), arguments=["--verbose"],
                             environment={"CREDENTIALS_DIRECTORY": str(tmp_path)}))
    client = guarded.listen(lambda client: client.username_pw_set("sign", PASSWORD))
    client.until("ledmatrix/test/temp/state")
    heard = [message.payload for message in client.messages]
    assert "s3cret" not in daemon.log + json.dumps(daemon.get("status")) + str(heard)


@pytest.mark.parametrize("keys, words", [
    ({"user": "sign", "password": "s3cret"}, "not authorized; check user and password"),
    ({}, "not authorized; set user and password"),
])
def test_a_refused_login_is_logged_once(start, guarded, keys, words):
    daemon = start(guarded.config_with(**keys))
    await_fault(daemon, words)
    eventually(lambda: guarded.log.count("not authori") >= 3)
    assert daemon.log.count(words) == 1 and "s3cret" not in daemon.log


@pytest.fixture
def authority(tmp_path):
    return Authority(tmp_path, "home")


@pytest.fixture
def secure(new_broker, authority):
    def make(address="127.0.0.1", settings=""):
        cert, key = authority.issue("broker", address)
        return new_broker(f"allow_anonymous true\ncafile {authority.cert}\ncertfile {cert}\n"
                          f"keyfile {key}\n{settings}").start()
    return make


def test_tls_carries_commands_and_returns_after_the_broker_is_killed(start, secure, authority):
    broker = secure(settings="require_certificate true")
    cert, key = authority.issue("sign")
    daemon = connected(start(broker.config_with(
        tls={"ca_file": authority.cert, "cert_file": cert, "key_file": key})))
    broker.kill()
    await_fault(daemon, "that the broker runs")

    broker.start()
    connected(daemon)
    context = ssl.create_default_context(cafile=authority.cert)
    context.load_cert_chain(cert, key)
    client = broker.listen(lambda client: client.tls_set_context(context))
    client.publish("ledmatrix/test/news/set/show", '{"text": "safe"' + " " * 100_000 + "}")
    client.until("ledmatrix/test/news/state", text="safe")


def test_tls_true_trusts_the_systems_authorities_only(start, secure, authority):
    config = secure().config_with(tls=True)
    await_fault(start(config), "name the authority that signed it in tls.ca_file")
    connected(start(config, environment={"SSL_CERT_FILE": str(authority.cert)}))


def test_another_authoritys_certificate_is_refused(start, secure, tmp_path):
    daemon = start(secure().config_with(tls={"ca_file": Authority(tmp_path, "other").cert}))
    await_fault(daemon, "the broker's certificate is not trusted")


@pytest.mark.parametrize("host, address", [("localhost", "127.0.0.1"), ("127.0.0.1", "127.0.0.2")])
def test_a_certificate_for_another_name_is_refused(start, secure, authority, host, address):
    daemon = start(secure(address).config_with(host=host, tls={"ca_file": authority.cert}))
    await_fault(daemon, "mismatch); set host to a name that the certificate lists")


def test_a_certificate_with_only_a_common_name_is_to_be_reissued(start, new_broker, authority):
    cert, key = authority.make("127.0.0.1", "-CA", authority.cert, "-CAkey", authority.key)
    broker = new_broker(f"allow_anonymous true\ncertfile {cert}\nkeyfile {key}").start()
    await_fault(start(broker.config_with(tls={"ca_file": authority.cert})), "subjectAltName")


def test_an_intermediate_authority_needs_its_root(start, secure, authority):
    authority.cert, authority.key = authority.make(
        "middle", "-CA", authority.cert, "-CAkey", authority.key)
    await_fault(start(secure().config_with(tls={"ca_file": authority.cert})), "add the root")


def test_a_missing_client_certificate_is_named(start, secure, authority):
    broker = secure(settings="require_certificate true")
    await_fault(start(broker.config_with(tls={"ca_file": authority.cert})), "tls.cert_file")


def test_tls_on_one_side_only_is_named(start, secure, broker):
    await_fault(start(secure().config), "add `tls: true`")
    await_fault(start(broker.config_with(tls=True)), "remove tls")


def test_a_broker_frozen_in_the_handshake_is_noticed_and_holds_up_no_stop(start, secure, authority):
    broker = secure()
    with broker.frozen():
        patient = start(broker.config_with("a", tls={"ca_file": authority.cert}, keepalive=5))
        start(broker.config_with("b", tls={"ca_file": authority.cert})).stop()
        await_fault(patient, "the TLS handshake timed out")
    assert link(connected(patient))["error"] is None


def test_check_refuses_a_key_that_is_encrypted_or_anothers(authority, tmp_path):
    cert, key = authority.issue("sign")
    output_of("openssl", "pkey", "-in", key, "-aes128", "-passout", "pass:word",
              "-out", tmp_path / "locked.key")
    for bad_key, words in ("locked.key", "is encrypted"), ("home.key", "does not hold the key"):
        config = tmp_path / "config.yaml"
        config.write_text(f"mqtt:\n  tls: {{cert_file: {cert}, key_file: {bad_key}}}\n")
        done = run("--config", config, "--check", input="word\n")
        assert done.returncode == 78 and words in done.stderr and "phrase" not in done.stderr
