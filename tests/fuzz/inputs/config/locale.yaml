locale: sr_RS.UTF-8@latin
chains: {a: {chip: tm1681, gpio: sim, modules: 1}}
panels:
  p: {modules: a, content: {clock: "%x", locale: ru}, pages: {n: {number: "1 234,5 W", prefix: P}}}
