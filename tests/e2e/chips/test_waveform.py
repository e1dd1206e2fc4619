"""A simulated chain's VCD, read back by decoders that share nothing with the chip models."""

import re
import subprocess

import pytest

from harness.waiting import PATIENCE_S, eventually


def recording(start, chain, settings="refresh: off"):
    daemon = start(f"{settings}\nchains: {{one: {{{chain}}}}}")
    daemon.send("one", "text", "1")
    daemon.chips("one")
    assert daemon.request("POST", "chains/one/waveform.vcd").json["recording"]
    return daemon


def waveform(daemon):
    return daemon.get("chains/one/waveform.vcd").decode()


def decode(daemon, decoder, annotations):
    path = daemon.folder / "one.vcd"
    path.write_text(waveform(daemon))
    command = ["sigrok-cli", "-I", "vcd", "-i", path, "-P", decoder, "-A", annotations]
    output = subprocess.run(command, capture_output=True, text=True, check=True, timeout=PATIENCE_S)
    return [line.split(": ", 1)[1] for line in output.stdout.splitlines()]


@pytest.mark.parametrize("chain, pins", [
    ("chip: tm1681, gpio: sim, modules: 2, read: 9", "WR DATA CS0 CS1 RD"),
    ("chip: tm1680, gpio: sim, modules: 2", "SCL SDA"),
    ("chip: tm1640, gpio: sim, modules: 2", "SCLK DIN0 DIN1"),
    ("chip: tm1616, gpio: sim, modules: 1", "CLK DIN STB"),
])
def test_every_pin_has_its_datasheet_name_and_moves_in_a_refresh(start, chain, pins):
    daemon = recording(start, chain, "refresh: 0.05")
    wires = re.findall(r"\$var wire 1 (\S) (\S+) \$end", waveform(daemon))
    assert [name for _, name in wires] == pins.split()
    eventually(lambda: {f"0{code}" for code, _ in wires} <= set(waveform(daemon).split()))


@pytest.mark.parametrize("port", ["i2c", "gpio"])
def test_sigrok_reads_a_tm1680s_command_and_its_acknowledges(start, port):
    daemon = recording(start, f"chip: tm1680, {port}: sim, address: 0xE6")
    daemon.send("one", "brightness", "50")
    daemon.chips("one")
    assert decode(daemon, "i2c:scl=SCL:sda=SDA",
                  "i2c=start:address-write:data-write:ack:nack:stop") == [
        "Start", "Write", "Address write: 73", "ACK", "Data write: B7", "ACK", "Stop"]


def test_sigrok_reads_a_tm1616s_digits(start):
    daemon = recording(start, "chip: tm1616, gpio: sim, modules: 1")
    daemon.send("one", "frame", bytes([0x3F, 0x5B, 0x4F, 0x66]))
    daemon.chips("one")
    assert decode(daemon, "spi:clk=CLK:mosi=DIN:cs=STB:cpol=1:cpha=1:bitorder=lsb-first",
                  "spi=mosi-transfer") == ["40", "C0 3F 00 5B 00 4F 00 66"]


def test_a_recording_must_be_started_and_can_be_started_afresh(start):
    daemon = start("refresh: off\nchains: {one: {chip: tm1640, gpio: sim, modules: 1}}")
    refusal = daemon.request("GET", "chains/one/waveform.vcd")
    assert refusal.status == 404 and "POST" in refusal.json["detail"]

    daemon.request("POST", "chains/one/waveform.vcd")
    daemon.send("one", "text", "1")
    daemon.chips("one")
    assert "0!" in waveform(daemon)
    daemon.request("POST", "chains/one/waveform.vcd")
    assert "0!" not in waveform(daemon)
