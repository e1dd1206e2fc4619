boards:
  oven:  {chip: tm1640, digits: 4, digit_order: 3..0, segment_order: 6..0 7, colons: 1, points: none}
  anode: {chip: tm1640, digits: 8, x: bit}      # common anode: an address for each segment
  timer: {chip: tm1616, digits: 3, colons: {0: 6/0}}
  gauge:
    chip: tm1640
    digits: 2
    segments:
      - .   4/0 4/1 .   .   .   .               # a half digit, which shows only 1
      - 0/0 0/1 0/2 1/0 1/1 1/2 1/3 1/7
