mqtt: {host: 127.0.0.1}
chains:
  sign: {chip: tm1681, gpio: sim, modules: 1}
panels:
  hall:
    modules: sign
    cycle: off
    pages:
      clock: {clock: true, duration: 1m}
      garden: {unit: C, decimals: 1, follow: {topic: z/Garden, path: a.b, scale: 0.1, offset: 2, stale: 2h}}
      door: {follow: {topic: z/Door, as: icon, map: {open: {text: Open, focus: true}, 1: null, x: sun}}}
      bins: {text: Bins, bitmap: ["#."], when: {days: [tue, fri-mon], from: "18:00", to: "24:00"}}
    schedule:
      - {from: "22:30", to: "06:30:15", brightness: 5, page: clock, wake_priority: high}
      - {days: weekend, power: off, cycle: on}
