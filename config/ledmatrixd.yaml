# ledmatrixd's config. As it stands it drives no hardware: it simulates one small display, which
# you can watch at http://127.0.0.1:1680/. `man ledmatrixd.yaml` has every key. Apply your changes
# with `systemctl reload ledmatrixd`, which keeps the old config running if there is a mistake.

# This daemon's name in MQTT topics. Left out, it is the short host name.
#node: hall

# The language of day and month names, and the decimal sign.
#locale: de

http:
  listen: 127.0.0.1:1680
  # To serve other machines, listen on 0.0.0.0:1680 and name a file that holds a token
  # (a relative path starts at this file's folder), or let anyone in with `auth: none`.
  # The service finds /etc/credstore/ledmatrixd.token as $CREDENTIALS_DIRECTORY/token.
  #token_file: token
  # Further names that clients know this daemon by, such as that of a reverse proxy.
  #hosts: [display.example.org]
  #origins: [http://homeassistant.local:8123]

# Without this section the daemon runs without a broker.
#mqtt:
#  host: 127.0.0.1
#  port: 1883
#  user: display
#  password: change-me
# Anyone on this machine can read this file. To keep the password from them, leave it out here,
# put it in /etc/credstore/ledmatrixd.mqtt-password, and restart the service.

# A chain is the modules that share wires. `ledmatrixd --list-boards` names the boards.
chains:
  demo:
    chip: tm1680
    board: generic-32x8
    gpio: sim
    modules: 2

# Two Sure 24x16 boards on the pins of a Raspberry Pi 4. The chips need 0.7 of their supply at
# their inputs, so a 5 V board wants a level shifter.
#  sign:
#    chip: ht1632c             # or tm1681
#    board: sure-2416
#    gpio: pinctrl-bcm2711     # pinctrl-bcm2835 up to the Pi 3, pinctrl-rp1 on the Pi 5
#    clock: 27                 # WR; GPIO numbers, not positions on the header
#    data: 17
#    select: [22, 23]          # CS of sign.0 and sign.1
#    cascade: true             # OSC and SYNC are wired from board to board

# A panel is what you send text and pictures to. Without this section, each chain is one panel of
# the same name, with its modules from left to right.
#panels:
#  demo: {modules: [demo.0, demo.1]}
#  clock:
#    modules: sign
#    region: {y: 0, height: 8}
#    pages: {clock: {clock: true}}
#    schedule: [{from: "22:30", to: "06:30", brightness: 5}]
#  news:
#    modules: sign
#    region: {y: 8, height: 8}
#    pages:                    # these take turns with the pages that are sent
#      date: {clock: "%a %d"}
#      garden: {unit: °C, follow: {topic: zigbee2mqtt/Garden, path: temperature}}
#  alert: {modules: sign}      # covers the two above while it shows something
