"""What a changed config takes over from the old one, by reload and by restart."""

import pytest

from harness.link import connected
from harness.pictures import as_png, noise
from harness.waiting import eventually

CHAINS = "chains: {s: {chip: tm1681, gpio: sim, modules: 3}}\n"
SYNC = "sync: {modules: s.2}"
FONT = "fonts: {mine: {file: /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf, size: 8}}\n"


@pytest.fixture(params=["reload", "restart"])
def change(request):
    def to(daemon, config):
        if request.param == "reload":
            assert daemon.reload(config) is None
        else:
            daemon.stop()
            daemon.config_path.write_text(config)
            daemon.start()
    return to


@pytest.fixture
def node(start, broker, change, tmp_path):
    class Node:
        client, daemon, rounds = broker.listen(), None, 0

        def retain(self, topic, payload):
            self.client.publish(f"ledmatrix/{topic}", payload, retain=True)

        def run(self, panels, more=""):
            """Returns the daemon once it has had every replay."""
            config = f"{broker.config}{CHAINS}{more}panels: {{{SYNC}, {panels}}}\n"
            if self.daemon:
                change(self.daemon, config)
            else:
                self.daemon = start(config, ["--state-dir", tmp_path / "state"])
            connected(self.daemon)
            self.rounds += 1
            self.client.publish("ledmatrix/test/sync/set/speed", self.rounds)
            eventually(lambda: self.daemon.state("sync")["speed"], self.rounds)
            return self.daemon
    return Node()


def test_a_panel_that_is_new_or_back_gets_its_retained_text_and_no_other_does(node):
    node.retain("test/a/set/text", "old")
    node.retain("test/b/set/text", "early")
    node.run("a: {modules: s.0}").send("a", "text", "newer")
    for _ in range(2):
        daemon = node.run("a: {modules: s.0}, b: {modules: s.1}")
        assert [daemon.state(it)["text"] for it in "ab"] == ["newer", "early"]
        node.run("a: {modules: s.0}")


def test_a_panel_that_grows_gets_its_retained_picture_afresh(node):
    node.retain("test/a/set/bitmap", as_png(noise(64, 8)))
    daemon = node.run("a: {modules: s.0}")
    eventually(lambda: daemon.state("a")["showing"], "own")
    node.run("a: {modules: [s.0, s.1]}")
    eventually(lambda: daemon.frame("a"), noise(64, 8))


def test_a_member_that_becomes_a_window_shows_its_part(node):
    node.retain("groups/w/set/show", {"draw": {"rectangle": [0, 0, 32, 8], "fill": True}})
    assert node.run("a: {modules: s.0, groups: w}").frame("a") == ["#" * 32] * 8
    daemon = node.run("a: {modules: s.0, canvas: {group: w, width: 64, x: 16}}")
    assert daemon.frame("a") == ["#" * 16 + "." * 16] * 8


def test_a_refused_command_is_tried_again(node):
    node.retain("test/a/set/show", {"text": "Hi", "font": "mine"})
    assert node.run("a: {modules: s.0}").state("a")["text"] == ""
    assert node.run("a: {modules: s.0}", FONT).state("a")["text"] == "Hi"


def test_built_in_content_stays_with_the_built_in_set(start, change, tmp_path):
    daemon = start("node: a", ["--state-dir", tmp_path / "state"])
    daemon.send("desk", "text", "mine")
    daemon.send("temp", "pages/p", "P")
    change(daemon, "node: b")
    assert daemon.state("temp")["text"] == "21°C"
    change(daemon, "chains: {temp: {chip: tm1616, gpio: sim, modules: 1}, "
                   "desk: {chip: tm1681, gpio: sim, modules: 1}}")
    temp = daemon.state("temp")
    assert (temp["text"], temp["page"], daemon.state("desk")["text"]) == ("", "p", "mine")
