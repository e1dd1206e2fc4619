"""ledmatrixctl's commands do what the same requests do, and its tables are the daemon's."""

import json
import re
import shlex
import subprocess

from PIL import Image

from harness.clients import mosquitto_pub, output_of
from harness.ctl import CLIENT, Ctl
from harness.daemon import BINARY, ROOT, run
from harness.waiting import PATIENCE_S, eventually

MANUAL = (ROOT / "docs/ledmatrixctl.md").read_text()
OWN_COMMANDS = {"lines", "watch", "status", "panels"}


def usages(ctl):
    return dict(re.findall(r"^  ([a-z]+)((?: \S+)*)  ", ctl("--help"), re.M))


def keys_of(ctl, command):
    return set(re.findall(r"^  --(\S+)", ctl(command, "--help").partition("\nKeys")[2], re.M))


def test_the_commands_are_those_of_the_daemons_table(ctl):
    table = dict(re.findall(r'\{"(\w+)",\s+(COMMAND_[^,]*|0),',
                            (ROOT / "api/command/command.c").read_text()))
    found = usages(ctl)
    assert set(found) - OWN_COMMANDS == set(table)
    for name, flags in table.items():
        assert found[name].startswith(" PANEL NAME ") == ("COMMAND_NAMED" in flags), name
        assert ("icon" in keys_of(ctl, name)) == ("COMMAND_TAKES_KEYS" in flags), name


def test_the_keys_are_those_of_the_daemons_table(ctl):
    source = (ROOT / "daemon/content/keys.c").read_text()
    rows = re.findall(r'\{"(\w+)", builder_read_\w+(?:, (ROLE_[^,}]*))?', source)
    for command, role in [("show", "PAGE"), ("notify", "NOTIFICATION")]:
        assert {key for key in keys_of(ctl, command) if "." not in key} == {
            key for key, roles in rows if not roles or role in roles}
    of_hook = re.search(r"query_keys\[\] = \{(.*?)\}", (ROOT / "api/command/hook.c").read_text(),
                        re.S)
    assert keys_of(ctl, "hook") == set(re.findall(r"\w+", of_hook[1]))


def test_the_manual_has_every_command_option_and_key(ctl):
    assert set(usages(ctl)) <= set(re.findall(r"`(\w+)[ `]", MANUAL))
    options = {option for command in ["show", "notify", "light", "test"]
               for option in re.findall(r"^  (--\S+)", ctl(command, "--help"), re.M)}
    synonyms = {"--clock.timezone", "--clock.tz", "--state", "--pattern"}
    assert options - synonyms == set(re.findall(r"`(--[a-z][\w.-]*)", MANUAL))


def test_the_manuals_examples_run(ctl, daemon):
    script, = re.findall(r"^```sh\n(.*?)^```", MANUAL, re.M | re.S)
    done = subprocess.run(["sh", "-ec", script], env=ctl.environment, capture_output=True,
                          timeout=PATIENCE_S)
    assert (done.returncode, done.stderr) == (0, b"")
    assert (daemon.state("news")["text"], daemon.state("desk")["pages"]) == ("Step 2", ["tea"])


def test_only_the_client_links_libcurl_and_both_have_one_version(ctl):
    assert b"libcurl" in output_of("readelf", "--dynamic", CLIENT)
    assert b"libcurl" not in output_of("ldd", BINARY)
    assert ctl("--version").split() == ["ledmatrixctl", run("--version").stdout.split()[1]]


def test_a_text_is_taken_literally(ctl, daemon):
    for text in ["Hello", '{"text": "x"}', "text=a&align=left", "80% +1 \\n", "-5°C", "null", "@x"]:
        assert ctl("text", "news", text) == ""
        assert daemon.state("news")["text"] == text
        ctl("notify", "desk", text, "--id", "one", "--hold")
        assert daemon.get("panels/desk/notifications")[0]["text"] == text
    ctl("text", "news", "two", "words", "--", "--json", "-h")
    assert daemon.state("news")["text"] == "two words --json -h"
    ctl("text", "news", "--file", "-", input="Grüße\r\n".encode("utf-16"))
    assert daemon.state("news")["text"] == "Grüße"
    ctl("text", "news", "")
    assert daemon.state("news")["showing"] == "nothing"


def test_options_draw_what_the_same_keys_draw(ctl, daemon):
    frames = set()
    for options, content in {
        "--text Hi --align=right --invert": {"text": "Hi", "align": "right", "invert": True},
        "--text Hi --invert --invert=false": {"text": "Hi"},
        "--number -1.50 --unit V --icon sun": {"number": "-1.50", "unit": "V", "icon": "sun"},
        "--progress.value 3 --progress.max 4": {"progress": 75},
        "--chart 3,0,-3": {"chart": [3, 0, -3]},
        "--clock=%C": {"clock": "%C"},
        "--clock.format %z --clock --clock.zone UTC+2": {"clock": {"format": "%z", "tz": "UTC+2"}},
        "--timer.left 90 --timer.paused": {"timer": {"left": 90, "paused": True}},
        """--draw '[{"circle": [9, 4, 3]}]'""": {"draw": [{"circle": [9, 4, 3]}]},
        """'{"number": 0.1, "align": "right"}' --align left""": {"number": 0.1, "align": "left"},
    }.items():
        ctl("show", "desk", *shlex.split(options))
        frame = daemon.frame("desk")
        daemon.send("desk", "show", content)
        assert daemon.frame("desk") == frame, options
        frames.add(tuple(frame))
    assert len(frames) == 10


def test_files_arrive_whole(ctl, daemon, tmp_path):
    bits = bytes(range(0, 256, 8))
    ctl("frame", "tower", "-", input=bits)
    picture = daemon.frame("tower")
    assert "".join(picture) == "".join(f"{byte:08b}" for byte in bits).translate({48: ".", 49: "#"})

    path = tmp_path / "picture.png"
    Image.frombytes("1", (16, 16), bits).save(path)
    ctl("bitmap", "tower", path, "--invert")
    assert daemon.frame("tower") == [row.translate({35: ".", 46: "#"}) for row in picture]
    for _ in range(3):  # each way in which base64 can end
        daemon.send("tower", "clear")
        path.write_bytes(path.read_bytes() + b"\0")
        ctl("notify", "tower", "--bitmap", path, "--hold")
        assert daemon.frame("tower") == picture

    ctl("hook", "desk", "-", "--icon", "a&b =c", "--duration=1h", "--json",
        input=b'{"message": "Disk full"}')
    shown, = daemon.get("panels/desk/notifications")
    assert (shown["text"], shown["duration"]) == ("Disk full", 3600)
    assert daemon.state("desk")["missing_icons"] == ["a&b =c"]


def test_each_other_command_changes_the_state(ctl, daemon):
    for line, field, value in [
        ("brightness desk 40%", "brightness", 40), ("blink desk 0.5", "blink", 0.5),
        ("power desk off", "power", "off"), ("speed desk 12", "speed", 12),
        ("cycle desk off", "cycle", "off"), ("light desk on", "power", "on"),
        ("light desk --brightness 7", "brightness", 7),
        ("pages desk a One", "pages", ["a"]), ("pages/b desk --number 2", "pages", ["a", "b"]),
        ("pages desk c Three --focus", "page", "c"), ("page desk b", "page", "b"),
        ("previous desk", "page", "a"), ("next desk", "page", "b"),
        ("pages desk a ''", "pages", ["b", "c"]),
        ("notify desk A --id x --hold", "notification", "x"),
        ("notify desk B --id y --hold --priority high", "notification", "y"),
        ("dismiss desk x", "notifications", 1), ("dismiss desk", "notifications", 0),
        ("test desk walk --interval 0", "showing", "test"), ("clear desk", "showing", "nothing"),
    ]:
        assert daemon.state("desk")[field] != value, line
        answer = json.loads(ctl("--json", *shlex.split(line)))
        assert answer[field] == daemon.state("desk")[field] == value, line


def test_a_dot_is_the_first_panel(ctl, daemon):
    ctl("text", ".", "First")
    assert daemon.get("panels")[0]["text"] == "First"


def test_notify_waits_for_the_end_and_tells_it(ctl, daemon, cleanup):
    waiting = ctl.start(cleanup, "notify", "desk", "Hi", "--hold", "--wait")
    eventually(lambda: daemon.state("desk")["notification"])
    daemon.send("desk", "dismiss")
    assert waiting.communicate(timeout=PATIENCE_S) == (b"dismissed\n", b"")
    assert waiting.returncode == 0


def test_what_is_accepted_but_not_shown_gets_a_warning(ctl):
    done = ctl.run("text", "news", "a𓀀", "--icon", "no-such", "--dither")
    assert done.returncode == 0
    assert [word in done.stderr for word in ["--dither", '"no-such"', '"𓀀"']] == [True] * 3
    assert ctl("pages", "news", "other", "b") == ""  # the losses are not this command's


def test_status_tells_what_is_wrong_and_what_is_shown(start, broker):
    daemon = start(broker.config + """
chains: {sign: {chip: tm1680, gpio: sim, modules: 2}, lost: {chip: tm1616, gpio: no-such-label,
                                                             clock: 1, data: 2, select: 3}}
buttons: {ok: {gpio: sim, line: 1, panel: hall}}
panels:
  hall: {modules: sign, pages: {garden: {follow: {topic: garden}}, shed: {follow: {topic: shed}}}}
  temp: {modules: lost, schedule: [{from: "00:00", to: "24:00", brightness: 5}]}
""")
    ctl = Ctl(daemon.url)
    mosquitto_pub(broker, "garden", "-r", "-m", "21.5")
    eventually(lambda: daemon.get("status")["following"][0]["value"])
    eventually(lambda: daemon.chain("lost")["error"])
    daemon.send("temp", "text", "12")
    daemon.send("temp", "power", "off")
    daemon.send("hall", "notify", {"text": "Hi", "id": "door", "hold": True, "icon": "no-such"})
    daemon.refusal("hall", "brightness", "much")
    assert daemon.reload("pannels: {}")

    summary = ctl("status")
    for line in [rf"ledmatrixd \S+, node test, at {daemon.url}",
                 rf"Broker: 127.0.0.1:{broker.port}, connected", "Reload: REFUSED: .*pannels.*",
                 "  sign  2 x tm1680, simulated, healthy", "  lost  1 x tm1616, FAILED: .+",
                 "  hall  64x8, power on, brightness 100, showing notification door",
                 "  ok  for hall, healthy", " +pages: garden, shed", " +unknown icons: no-such",
                 r"  temp  \d digits, power off, brightness 5, on schedule until \d\d:00, .*",
                 r'  garden, for hall/garden: "21.5", \d+ s ago',
                 "  shed, for hall/shed: no value yet", r'  \d+ s ago, HTTP .*"much".*']:
        assert re.search(f"^{line}$", summary, re.M), summary
    assert ctl("panels") == "hall\ntemp\n"
    as_json = json.loads(ctl("status", "--json"))
    assert as_json.keys() == {*daemon.get("status"), "panels"}
    assert [panel["name"] for panel in json.loads(ctl("panels", "--json"))] == ["hall", "temp"]


def test_the_daemons_text_cannot_control_the_terminal(ctl, daemon):
    hostile = "a\x1b[2J\x07\x7f\x9b\u202e\nb"
    daemon.send("news", "show", {"text": hostile})
    daemon.send("desk", "notify", {"text": "x", "id": hostile, "icon": hostile, "hold": True})
    outputs = [ctl.error(1, "brightness", "desk", hostile), ctl.error(64, hostile),
               ctl.error(1, "brightness", "desk", hostile, "--json"),
               ctl("status"), ctl("status", "--json")]
    assert all(line.isprintable() for output in outputs for line in output.split("\n"))
    assert "notification a?[2J?????b\n" in outputs[3]
    assert json.loads(outputs[4])["panels"] == daemon.get("panels")
