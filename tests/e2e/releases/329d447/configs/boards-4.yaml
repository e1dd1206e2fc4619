boards:
  scattered:
    chip: tm1640
    modules: 3
    width: 4
    height: 2
    pixels:
      - 0/0/0  2/5/1  1/0/0  .
      - 1/9/7  0/0/1  2/0/0  0/3/4
chains:
  clock: {chip: tm1640, board: scattered, gpio: sim, modules: 3}    # one panel of 4x2
