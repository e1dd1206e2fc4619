boards:
  a: {chip: tm1681, width: 16, height: 16, commons: 16, x: com, flip_y: true, pmos: true}
  b: {like: generic-16x8, each_block: {flip_x: true}, lowest_duty: 2}
  c: {chip: tm1640, width: 16, height: 8, x_order: 8..15 0..7, y_order: 7 0..6}
  d: {chip: tm1680, width: 16, height: 16, blocks: [[0, 1], [2, {block: 3, flip_y: true}]]}
chains: {x: {chip: tm1680, board: d, i2c: sim, modules: 1}}
