"""The real Apprise and Alertmanager, set up as the manual says."""

import re

import pytest
import yaml

from harness.daemon import ROOT
from harness.metrics import samples
from harness.waiting import eventually
from harness.webhooks import Alertmanager, apprise, listed

MANUAL = (ROOT / "docs/webhooks.md").read_text()
TOKEN = "s3cret"
PAST = {"startsAt": "2020-01-01T00:00:00Z"}
ENDED = {"endsAt": "2020-01-01T01:00:00Z"}


@pytest.fixture
def guarded(start, tmp_path):
    """It needs a token and saves its state. At brightness 0, its queue stands still."""
    (tmp_path / "token").write_text(TOKEN)
    daemon = start(f"http: {{token_file: {tmp_path}/token}}", ["--state-dir", tmp_path / "state"],
                   headers={"Authorization": f"Bearer {TOKEN}"})
    daemon.send("desk", "brightness", "0")
    return daemon


def url_in_manual(scheme, daemon, token=TOKEN):
    url, = re.findall(rf"`({scheme}://hall[^`]*|{scheme}://\w+:TOKEN@hall[^`]*)`", MANUAL)
    return url.replace("hall:1680", f"127.0.0.1:{daemon.port}").replace("TOKEN", token)


@pytest.mark.parametrize("scheme, query, kind, priority", [
    ("json", "", "failure", 1), ("json", "", "info", 0), ("form", "", "failure", 1),
    ("gotify", "", "info", 0), ("gotify", "?priority=high", "info", 1),
    ("ntfy", "", "info", 0), ("ntfy", "&priority=max", "info", 2),
    ("ntfy", "&priority=low", "info", -1)])
def test_apprise_is_heard_with_its_priority(guarded, scheme, query, kind, priority):
    assert apprise(url_in_manual(scheme, guarded) + query, "-t", "Größe", "-b", "95% & up",
                   "-n", kind)
    assert listed(guarded) == {"Größe: 95% & up": priority}


@pytest.mark.parametrize("scheme", ["json", "form", "gotify", "ntfy"])
def test_apprise_fails_with_the_wrong_token(guarded, scheme):
    assert not apprise(url_in_manual(scheme, guarded, "wr0ng"), "-b", "Hi")
    assert listed(guarded) == {}
    assert samples(guarded, "commands_total")["hook", "unauthorized"] == 1
    assert "wr0ng" not in guarded.log


def test_apprise_may_attach_a_file_and_leave_out_the_title(guarded, tmp_path):
    (tmp_path / "report.bin").write_bytes(bytes(range(256)) * 800)
    assert apprise(url_in_manual("json", guarded), "-b", "Done", "-a", tmp_path / "report.bin")
    assert listed(guarded) == {"Done": 0}


def test_apprise_as_mattermost_works_only_without_a_token(daemon, guarded):
    daemon.send("desk", "brightness", "0")
    assert apprise(url_in_manual("mmost", daemon), "-t", "Backup", "-b", "failed")
    assert listed(daemon) == {"Backup failed": 0}
    assert not apprise(url_in_manual("mmost", guarded).replace("/any", f"/{TOKEN}"), "-b", "Hi")
    assert listed(guarded) == {} and TOKEN not in guarded.log


@pytest.fixture
def new_alertmanager(guarded, tmp_path, cleanup):
    def make(**webhook_keys):
        text, = re.findall(r"```yaml\n(route:.*?)```", MANUAL, re.S)
        config = yaml.safe_load(text.replace("http://hall:1680", guarded.url)
                                .replace("/etc/prometheus/ledmatrixd-token", f"{tmp_path}/token"))
        config["route"] |= {"group_wait": "0s", "group_interval": "200ms"}
        config["receivers"][0]["webhook_configs"][0] |= webhook_keys
        alertmanager = Alertmanager(tmp_path / "alertmanager", yaml.safe_dump(config))
        cleanup.callback(alertmanager.close)
        return alertmanager
    return make


def test_alerts_fire_resolve_and_stay_dismissed_over_a_restart(guarded, new_alertmanager):
    disk = {"labels": {"alertname": "DiskFull", "instance": "nas:9100", "severity": "critical"},
            "annotations": {"summary": "Disk 95% full"}, **PAST}
    load, fan, late = ({"labels": {"alertname": name}, **PAST} for name in ["Load", "Fan", "Late"])
    alertmanager = new_alertmanager()
    alertmanager.post(disk, load, fan)
    eventually(lambda: listed(guarded), {"nas: Disk 95% full": 2, "Load": 0, "Fan": 0})

    guarded.send("desk", "dismiss", next(
        it["id"] for it in guarded.get("panels/desk/notifications") if it["text"] == "Fan"))
    guarded.stop()
    assert listed(guarded.start()) == {"nas: Disk 95% full": 2, "Load": 0}

    # Each change sends the whole group again, with the dismissed alert and the status firing.
    alertmanager.post(late)
    eventually(lambda: listed(guarded), {"nas: Disk 95% full": 2, "Load": 0, "Late": 0})
    alertmanager.post(disk | ENDED)
    eventually(lambda: listed(guarded), {"Load": 0, "Late": 0})
    alertmanager.post(load | ENDED, fan | ENDED, late | ENDED)
    eventually(lambda: guarded.state("desk")["alerts"], {"queued": 0, "waiting": 0, "dismissed": 0})


@pytest.mark.parametrize("max_alerts, queued", [(0, 31), (10, 10)])
def test_a_large_group_is_shown_with_a_count(guarded, new_alertmanager, max_alerts, queued):
    """Whole, its body is larger than any other JSON may be."""
    # Alertmanager may send a part of the group first. Sorted by name, that has the same first ten.
    new_alertmanager(max_alerts=max_alerts).post(*(
        {"labels": {"alertname": "Down", "instance": f"host{number:03}"},
         "annotations": {"description": "word " * 60}} for number in range(400)))
    eventually(lambda: f"+{400 - queued} more alerts" in listed(guarded))
    assert guarded.state("desk")["notifications"] == queued + 1
