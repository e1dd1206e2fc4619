"""Faults in the simulator, as the running daemon reports and mends them."""

import pytest

from harness.waiting import eventually

CHAINS = """
chains:
  sign: {chip: tm1681, board: sure-2416, gpio: sim, modules: 2, cascade: true, read: 9}
  desk: {chip: tm1680, i2c: sim, modules: 2}
  door: {chip: tm1680, gpio: sim, modules: 2}
  strip: {chip: tm1640, gpio: sim, modules: 2}
  temp: {chip: tm1616, gpio: sim, modules: 2}
"""
NAMES = ["sign", "desk", "door", "strip", "temp"]


def show_still(daemon, panel, text):
    daemon.send(panel, "show", {"text": text, "scroll": False})


def showing(daemon):
    for name in NAMES:
        show_still(daemon, name, "12345678")
    return daemon


@pytest.fixture
def healing(start):
    return showing(start("refresh: 0.05" + CHAINS))


@pytest.fixture
def unrefreshed(start):
    return showing(start("refresh: off" + CHAINS))


def inject(daemon, chain, fault, **fields):
    response = daemon.request("POST", f"chains/{chain}/faults", {"fault": fault, **fields})
    assert response.status == 200, response.body


def await_refreshes(daemon, chain, count):
    enough = daemon.chain(chain)["refreshes"] + count
    eventually(lambda: daemon.chain(chain)["refreshes"] >= enough)


def await_failures(daemon, chain, count):
    eventually(lambda: daemon.chain(chain)["bus_errors"] >= count)
    return daemon.chain(chain)


def models(daemon, chain):
    """Unlike Daemon.chips, it does not wait for a chain that cannot send."""
    return daemon.get(f"chains/{chain}/chips")["chips"]


@pytest.mark.parametrize("chain", NAMES)
def test_the_picture_returns_after_a_brown_out_and_the_neighbour_never_blanks(healing, chain):
    neighbour, victim = healing.chips(chain)
    inject(healing, chain, "brown-out", module=1)
    eventually(lambda: {**healing.chips(chain)[1], "blankings": victim["blankings"]}, victim)
    assert healing.chips(chain)[1]["blankings"] > victim["blankings"]
    assert healing.chips(chain)[0] == neighbour


def test_reading_back_counts_a_repair(healing):
    before = healing.chips("sign")
    await_refreshes(healing, "sign", 2)
    assert healing.chain("sign")["repairs"] == 0

    # Noise that falls between the read and the resend is mended unseen, so it may take several.
    def strike():
        inject(healing, "sign", "noise", module=0)
        return healing.chain("sign")["repairs"]
    eventually(strike, pause_s=0.03)
    eventually(lambda: healing.chips("sign"), before)


def test_without_a_refresh_noise_stays(unrefreshed):
    before = unrefreshed.chips("strip")
    inject(unrefreshed, "strip", "noise", module=0)
    struck, spared = unrefreshed.chips("strip")
    assert sum(bin(a ^ b).count("1") for a, b in zip(struck["ram"], before[0]["ram"])) == 4
    assert spared == before[1]


@pytest.mark.parametrize("chain, cause", [
    ("desk", "0x72"), ("door", "no acknowledge from address 0xE"), ("sign", "no answer to a read")])
def test_a_silent_chip_is_named_and_logged_once_and_its_neighbour_goes_on(start, chain, cause):
    daemon = showing(start("refresh: off" + CHAINS))
    before = daemon.chips(chain)
    inject(daemon, chain, "silent", module=0)
    # A write that fails makes the chain open its port anew, and send and verify everything.
    inject(daemon, chain, "unplug")
    show_still(daemon, chain, "87654321")
    await_failures(daemon, chain, 1)
    inject(daemon, chain, "plug-in")

    eventually(lambda: cause in daemon.chain(chain)["error"])
    status = await_failures(daemon, chain, daemon.chain(chain)["bus_errors"] + 2)
    assert not status["healthy"] and status["error"].startswith(f"module {chain}.0: ")
    neighbour = models(daemon, chain)[1]
    assert neighbour["lit"] and neighbour["ram"] != before[1]["ram"]

    inject(daemon, chain, "answer")
    eventually(lambda: f"chain {chain}: works again" in daemon.log)
    assert daemon.log.count(status["error"]) == 1
    assert daemon.chips(chain)[1] == neighbour
    assert neighbour["blankings"] == before[1]["blankings"]


@pytest.mark.parametrize("chain", ["desk", "temp"])
def test_a_device_unplugged_at_rest_is_noticed_and_gets_its_picture_back(healing, chain):
    before = healing.chips(chain)
    inject(healing, chain, "unplug")
    status = await_failures(healing, chain, 3)
    assert (status["healthy"], status["error"]) == (False, "the simulated device is unplugged")
    assert [other["name"] for other in healing.get("status")["chains"]
            if not other["healthy"]] == [chain]

    inject(healing, chain, "brown-out")
    inject(healing, chain, "plug-in")
    eventually(lambda: f"chain {chain}: works again" in healing.log)
    assert healing.log.count(f"chain {chain}: {status['error']}") == 1
    assert healing.chips(chain) == [{**chip, "blankings": chip["blankings"] + 1} for chip in before]


def test_other_chains_and_the_api_go_on_while_one_hangs(unrefreshed):
    daemon = unrefreshed
    temp, strip = daemon.chips("temp"), daemon.chips("strip")
    inject(daemon, "temp", "hang")
    for text in "1", "22", "88888888":
        daemon.send("temp", "text", text)
        daemon.send("strip", "text", text)
    eventually(lambda: daemon.chain("temp")["busy_ms"])
    assert daemon.chips("strip") != strip
    assert models(daemon, "temp") == temp

    inject(daemon, "temp", "release")
    assert [chip["ram"][0:8:2] for chip in daemon.chips("temp")] == [[0x7F] * 4] * 2
    assert daemon.chain("temp")["busy_ms"] == 0


def test_the_daemon_stops_while_a_chain_hangs(healing):
    inject(healing, "desk", "hang")
    eventually(lambda: healing.chain("desk")["busy_ms"] > 100)
    healing.stop()


def test_max_brightness_is_what_100_stands_for(start):
    daemon = start("chains: {sign: {chip: tm1681, gpio: sim, modules: 1, max_brightness: 50}}")
    daemon.send("sign", "text", "Hi")
    for brightness, duty in (100, 8), (50, 4), (1, 1):
        assert daemon.send("sign", "brightness", str(brightness))["brightness"] == brightness
        chip, = daemon.chips("sign")
        assert (chip["lit"], chip["duty"]) == (True, duty)


@pytest.mark.parametrize("query, body, lit", [
    ("", " Brownout\n", [False, False]),
    ("?module=0", "brown-out", [False, True]),
    ("?fault=brown_out&module=1", None, [True, False]),
    ("", '\ufeff{"fault": "BROWN-OUT", "module": "temp.1"}', [True, False]),
])
def test_a_fault_is_taken_as_people_type_it(unrefreshed, query, body, lit):
    unrefreshed.chips("temp")
    response = unrefreshed.request("POST", f"chains/temp/faults{query}", body)
    assert [chip["lit"] for chip in response.json["chips"]] == lit


def test_a_bad_fault_is_refused_and_changes_nothing(unrefreshed):
    before = unrefreshed.chips("temp")
    for body, detail in [
        ("", "fault: none is named"),
        ("fire", 'fault: "fire" is not known; use one of brown-out, noise, silent'),
        ('{"fault": "noise"', "not valid JSON"),
        ({"fault": ["noise"]}, "fault: a list"),
        ({"fault": "noise", "modul": 1}, 'did you mean "module"'),
        ({"fault": "noise", "module": 2}, "module: "),
        ({"fault": "noise", "module": "sign.0"}, "module: "),
        ({"fault": "noise", "module": 0.5}, "give a whole number"),
        ({"fault": "hang", "module": 0}, "whole chain"),
    ]:
        response = unrefreshed.request("POST", "chains/temp/faults", body)
        assert response.status == 400 and detail in response.json["detail"], response.body
    assert unrefreshed.chips("temp") == before


def test_a_chain_on_hardware_takes_no_fault_and_has_no_waveform(start, tmp_path):
    daemon = start(f"chains: {{desk: {{chip: tm1680, i2c: {tmp_path}/absent, address: 0xE4}}}}")
    for method, path in ("POST", "faults"), ("POST", "waveform.vcd"), ("GET", "waveform.vcd"):
        response = daemon.request(method, f"chains/desk/{path}")
        assert response.status == 404 and "--simulate" in response.json["detail"]
