boards:
  a: {chip: tm1640, digits: 4, digit_order: 3..0, segment_order: 6..0 7, colons: 1, points: none}
  b: {chip: tm1616, digits: 3, colons: {0: 6/0}}
  c: {like: a, flip_x: true}
  d: {chip: tm1640, digits: 2, segments: [. 4/0 4/1 . . . ., 0/0 0/1 0/2 1/0 1/1 1/2 1/3 1/7]}
chains: {x: {chip: tm1640, board: d, gpio: sim, modules: 1}}
