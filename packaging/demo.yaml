# The config of packaging/demo, which adds the node's name and its private broker. The script also
# plays the sensors that these pages follow.
chains:
  sign:  {chip: ht1632c, board: sure-2416, gpio: sim, modules: 2, cascade: true}
  desk:  {chip: tm1680, board: generic-32x8, i2c: sim, address: [0xE4, 0xE6]}
  strip: {chip: tm1640, board: keyestudio-16x8, gpio: sim, modules: 2}
  meter: {chip: tm1640, board: generic-16digit, gpio: sim, modules: 1}
  temp:  {chip: tm1616, gpio: sim, modules: 1}

panels:
  clock:
    modules: sign
    region: {y: 0, height: 8}
    transition: roll
    pages:
      time: {icon: clock, clock: true}
      date: {clock: "%a %d %b", duration: 3}
      weekend: {text: Weekend, when: weekend, duration: 3}
    schedule:
      - {from: "22:30", to: "06:30", brightness: 20, page: time}

  news:
    modules: sign
    region: {y: 8, height: 8}
    content: Send me a text with curl or MQTT

  alert: {modules: sign}

  desk:
    modules: desk
    content: {icon: heart, text: ledmatrixd}
    pages:
      door:
        follow:
          topic: zigbee2mqtt/Door
          path: contact
          map: {"false": {text: Door open, icon: door-open, focus: true}, "true": null}

  tower:
    modules: [[strip.0], [{module: strip.1, rotate: 180}]]
    pages:
      garden:
        unit: °
        decimals: 0
        history: 32s
        follow: {topic: zigbee2mqtt/Garden, path: temperature, stale: 10s}

  meter:
    modules: meter
    pages:
      power:
        text: Grid
        decimals: 3
        follow: {topic: tele/meter/SENSOR, path: ENERGY.Power, scale: 0.001}
      tea: {text: Tea, timer: {left: 3m, done: ready}}

  temp:
    modules: temp
    pages:
      garden:
        unit: °C
        decimals: 0
        follow: {topic: zigbee2mqtt/Garden, path: temperature, stale: 10s}
