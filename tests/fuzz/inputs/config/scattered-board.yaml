boards:
  a:
    chip: tm1640
    modules: 2
    width: 3
    height: 2
    pixels:
      - 0/0/0 1/5/1 .
      - 1/9/7 0/0/1 0/3/4
chains: {x: {chip: tm1640, board: a, gpio: sim, modules: 2}}
