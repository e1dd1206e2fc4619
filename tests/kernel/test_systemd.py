"""The daemon as a service of the guest's systemd."""

from chains import CHAINS, config
from chips.models import DARK
from rig.daemon import BINARY, CONFIG, Client


def test_a_service_answers_once_it_is_ready_and_blanks_when_it_is_stopped(guest, trace, header):
    chain = CHAINS["tm1616"]
    picture = chain.random_picture(1)
    guest.write(CONFIG, config(header, "tm1616"))
    guest.run(f"systemd-run --unit trial --service-type notify {BINARY} --config {CONFIG}")
    try:
        chain.send(Client(guest), "tm1616", picture)
        chain.expect(trace, header, picture)
    finally:
        guest.run("systemctl stop trial")
    chain.expect(trace, header, [DARK])
