"""A reload disturbs only what its config changes, and one that is refused disturbs nothing."""

import base64
import json
import random
import shutil
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from harness.boards import picture
from harness.broker import frozen
from harness.certificates import Authority
from harness.home_assistant import HomeAssistant, retained
from harness.large import animation
from harness.link import connected, link
from harness.metrics import samples
from harness.pictures import as_art, noise
from harness.sockets import head, read_to_end, stall
from harness.waiting import eventually

PICTURE = noise(32, 8)
FONTS = "/usr/share/fonts/truetype/dejavu"


def chains(*names):
    return "chains: {%s}\n" % ", ".join(
        f"{name}: {{chip: tm1681, gpio: sim, modules: 1}}" for name in names)


def catch_up(daemon, client, panel="a"):
    """Returns once all that the daemon had to say so far has come through the broker."""
    speed = daemon.state(panel)["speed"] + 1
    client.publish(f"ledmatrix/test/{panel}/set/speed", speed)
    client.until(f"ledmatrix/test/{panel}/state", speed=speed)


@pytest.mark.parametrize("after", [chains("a", "b"), chains("c", "a")], ids=["same", "other"])
def test_a_chain_connections_and_waiting_requests_carry_on(start, cleanup, after):
    daemon = start("refresh: off\n" + chains("a", "b"))
    daemon.send("a", "bitmap", as_art(PICTURE))
    events = daemon.events()
    idle = cleanup.enter_context(closing(daemon.connect()))
    idle.connect()
    with ThreadPoolExecutor() as pool:
        waiting = pool.submit(daemon.send, "a", "notify?wait&hold&id=w", "Hi")
        events.until("receipt", event="shown")
        before = daemon.chips("a"), daemon.chain("a")["pin_writes"]
        assert daemon.reload("refresh: off\n" + after) is None
        assert (daemon.chips("a"), daemon.chain("a")["pin_writes"]) == before

        idle.request("POST", "/api/v1/panels/a/dismiss")
        assert idle.getresponse().status == 200
        assert waiting.result()["event"] == "dismissed"
    assert events.until("receipt")["event"] == "dismissed"
    assert picture("generic-32x8", *daemon.chips("a")) == PICTURE
    assert samples(daemon, "commands_total")["bitmap", "ok"] == 1


def test_the_broker_hears_nothing_of_an_unchanged_reload(start, broker):
    client = broker.listen()
    config = broker.config + chains("a", "b")
    daemon = connected(start(config))
    for leaf in "a/preview", "b/preview", "a/page", "b/page":
        eventually(lambda: client.last(f"ledmatrix/test/{leaf}"))
    heard = len(client.messages)
    assert daemon.reload(config) is None
    for _ in range(2):
        catch_up(daemon, client)
    assert {it.topic for it in client.messages[heard:]} == \
        {"ledmatrix/test/a/set/speed", "ledmatrix/test/a/state"}


def test_no_mqtt_command_is_lost_while_panels_come_and_go(start, broker):
    client = broker.listen()
    daemon = connected(start(broker.config + chains("a")))
    sent = 0
    with ThreadPoolExecutor() as pool:
        reloads = pool.submit(lambda: [daemon.reload(broker.config + chains("a", *"bc"[:n % 3]))
                                       for n in range(12)])
        while not reloads.done() and sent < 5000:
            client.publish("ledmatrix/test/a/set/text", str(sent := sent + 1))
    assert reloads.result() == [None] * 12
    eventually(lambda: samples(daemon, "commands_total")["text", "ok"], sent)
    assert client.payloads("ledmatrix/test/status") == [b"online"]


def test_groups_and_devices_change_on_the_same_connection(start, broker):
    def config(panels):
        return f"{broker.config}{chains('s')}panels: {{{panels}}}"
    home = HomeAssistant(broker)
    client = home.client
    client.publish("ledmatrix/groups/new/set/text", "retained", retain=True)
    daemon = connected(start(config("a: {modules: s, groups: old}, b: {modules: s}")))
    home.device("test b")
    assert daemon.reload(config("a: {modules: s, groups: new}, c: {modules: s}")) is None
    eventually(lambda: daemon.state("a")["text"], "retained")
    eventually(lambda: set(home.devices()), {"test", "test a", "test c"})
    client.publish("ledmatrix/groups/old/set/text", "no longer")
    catch_up(daemon, client)
    assert daemon.state("a")["text"] == "retained"
    assert not [topic for topic in retained(broker) if topic.startswith("ledmatrix/test/b/")]
    assert client.payloads("ledmatrix/test/status") == [b"online"]


@pytest.mark.parametrize("refusal", [None, b""], ids=["5", "3.1.1"])
def test_a_retained_command_that_was_refused_live_is_retried(start, broker, new_gate, refusal):
    client, config = broker.listen(), new_gate(refusal).config() + chains("a")
    daemon = connected(start(config))
    client.publish("ledmatrix/test/a/set/show", {"text": "Hi", "font": "mine"}, retain=True)
    client.until("ledmatrix/test/a/event", event="error")
    assert daemon.reload(config + f"fonts: {{mine: {{file: {FONTS}/DejaVuSans.ttf, size: 8}}}}") \
        is None
    eventually(lambda: daemon.state("a")["text"], "Hi")


@pytest.mark.parametrize("after", [chains("b", "a"), chains("b")], ids=["moved", "absent"])
def test_commands_behind_a_picture_are_not_lost(start, cleanup, after):
    daemon = start(chains("a"))
    body = json.dumps({"bitmap": base64.b64encode(animation(2048, 2048, 3)).decode()}).encode()
    with frozen(daemon.process):
        clients = [stall(cleanup, daemon, head("POST", f"panels/a/pages/p{n}", len(body)) + body)
                   for n in range(4)]
    eventually(lambda: daemon.state("a")["pages"])
    assert daemon.reload(after) is None
    assert all(b" 200 " in client.recv(20) for client in clients)
    assert daemon.reload(chains("a")) is None
    assert len(daemon.state("a")["pages"]) == 4


def test_a_reload_that_is_refused_late_changes_nothing(start, broker, free_port):
    other, client = start(), broker.listen()
    daemon = connected(start(f"{broker.config}http: {{listen: {free_port}}}\n" + chains("a", "b"),
                             listen=False))
    daemon.send("b", "notify?hold", "Held")
    daemon.send("a", "test", "all")
    before = daemon.get("panels"), daemon.chips("a"), daemon.chips("b")
    why = daemon.reload(f"node: other\nhttp: {{listen: {other.port}}}\n" + chains("a", "c"))
    assert "Address already in use" in why
    assert (daemon.get("panels"), daemon.chips("a"), daemon.chips("b")) == before
    catch_up(daemon, client)
    assert client.payloads("ledmatrix/test/status") == [b"online"]
    assert b"dismissed" not in b"".join(client.payloads("ledmatrix/test/b/event"))


@pytest.mark.parametrize("config", ["", "# nothing\n", "node: half\n", "chains:\n"])
def test_a_config_with_no_chains_does_not_replace_real_ones(start, config):
    daemon = start(chains("a"))
    assert "has no chains" in daemon.reload(config)
    assert [it["name"] for it in daemon.get("panels")] == ["a"]
    daemon.stop()
    assert daemon.start().state("temp")["text"] == "21°C"


def test_the_address_can_change_on_the_same_port(start, free_port):
    daemon = start(f"http: {{listen: '127.0.0.1:{free_port}'}}", listen=False)
    assert daemon.reload(f"http: {{listen: '[::ffff:127.0.0.1]:{free_port}'}}") is None
    assert f"[::ffff:127.0.0.1]:{free_port}" in daemon.log


def test_a_new_token_in_the_same_file_ends_the_streams_of_the_old(start, cleanup, tmp_path):
    (token := tmp_path / "token").write_text("old")
    config = f"http: {{token_file: {token}}}"
    daemon = start(config, headers={"Authorization": "Bearer old"})
    stream = stall(cleanup, daemon, b"GET /api/v1/events HTTP/1.0\r\n"
                                    b"Authorization: Bearer old\r\n\r\n")
    assert b" 200 " in stream.recv(20)
    token.write_text("new")
    daemon.headers = {"Authorization": "Bearer new"}
    assert daemon.reload(config) is None
    read_to_end(stream)
    assert daemon.request("GET", "status", headers={"Authorization": "Bearer old"}).status == 401


def test_a_new_font_in_the_same_file_is_drawn(start, tmp_path):
    font = shutil.copy(f"{FONTS}/DejaVuSans.ttf", tmp_path / "font.ttf")
    config = chains("a") + f"fonts: {{mine: {{file: {font}, size: 8}}}}"
    daemon = start(config)
    daemon.send("a", "text?font=mine", "Him")
    before = daemon.frame("a")
    shutil.copy(f"{FONTS}/DejaVuSerif-Bold.ttf", font)
    assert daemon.reload(config) is None
    assert daemon.frame("a") != before


def test_only_a_changed_certificate_of_the_broker_renews_the_link(start, new_broker, tmp_path):
    authority, stranger = Authority(tmp_path, "authority"), Authority(tmp_path, "stranger")
    cert, key = authority.issue("broker")
    broker = new_broker(f"allow_anonymous true\ncertfile {cert}\nkeyfile {key}").start()
    config = broker.config_with(tls={"ca_file": authority.cert})
    daemon = connected(start(config))
    assert daemon.reload(config) is None
    assert link(daemon)["connected"] and broker.log.count("as ledmatrixd-test") == 1
    shutil.copy(stranger.cert, authority.cert)
    assert daemon.reload(config) is None
    assert "not trusted" in eventually(lambda: link(daemon)["error"])


def random_command(chance):
    number = chance.randrange(100)
    still = chance.choice([
        {"text": str(number), "align": "left"}, {"number": number / 10, "unit": "C"},
        {"bitmap": noise(8, 8, number)}, {"chart": [number, 3, 50]}, {"progress": number},
        {"icon": "sun", "invert": True}, {"draw": {"circle": [4, 4, number % 9]}}, {"text": ""}])
    page = {**still, "duration": 1000, "scroll": "off"}
    return chance.choice([
        ("show", page), (f"pages/p{number % 3}", page), (f"pages/p{number % 3}", page),
        ("notify", {**still, "scroll": "off", "hold": True, "id": number % 3, "priority": number}),
        ("dismiss", ""), ("next", ""), ("page", f"p{number % 3}"), ("brightness", str(number)),
        ("speed", str(number)), ("power", "on" if number % 3 else "off"),
        ("test", "modules" if number < 30 else "off"),
        ("clear" if number < 20 else "previous", "")])


@pytest.mark.parametrize("seed", range(4))
def test_random_reloads_and_restarts_make_no_difference(start, tmp_path, seed, free_port):
    def config(port=free_port, chip="tm1681", spare=""):
        return (f"http: {{listen: {port}}}\nchains: {{m: {{chip: {chip}, gpio: sim, modules: 2}}, "
                "d: {chip: tm1616, gpio: sim, modules: 1}}\n"
                f"panels: {{{spare}under: {{modules: m}}, over: {{modules: m.1}}, "
                "d: {modules: d}}")

    def everything(daemon):
        return [(daemon.state(it), daemon.frame(it)) for it in panels] + \
            [picture("generic-32x8", *daemon.chips("m"))]

    def reload(new):
        assert disturbed.reload(new) is None

    def refuse(bad):
        good = disturbed.config_path.read_text()
        assert disturbed.reload(bad)
        disturbed.config_path.write_text(good)

    def restart():
        disturbed.stop()
        disturbed.start()
        for panel in panels:
            calm.send(panel, "dismiss", "all")
            calm.send(panel, "test", "off")

    def command():
        panel, (name, body) = chance.choice(panels), random_command(chance)
        assert len({it.request("POST", f"panels/{panel}/{name}", body).status
                    for it in (calm, disturbed)}) == 1

    chance, panels = random.Random(seed), ["under", "over", "d"]
    calm = start(config())
    disturbed = start(config(), ["--state-dir", tmp_path / "state"], listen=False)
    steps = [*[command] * 15, restart, lambda: reload(disturbed.config_path.read_text()),
             lambda: reload(config(chip=chance.choice(["tm1681", "ht1632c"]),
                                   spare=chance.choice(["", "spare: {modules: m}, "]))),
             lambda: refuse(chance.choice(["", "chains: [", config(calm.port, "tm1680")]))]
    for _ in range(80):
        chance.choice(steps)()
        assert everything(disturbed) == everything(calm)
