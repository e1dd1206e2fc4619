boards:
  mirrored: {like: generic-16x8, each_block: {flip_x: true}}
  shuffled: {chip: tm1640, width: 16, height: 8, x_order: 8..15 0..7, y_order: 7 0..6}
  square:   {chip: tm1680, width: 16, height: 16, blocks: [[0, 1], [2, {block: 3, flip_y: true}]]}
  cross:
    chip: tm1640
    width: 3
    height: 3
    pixels:
      - .    0/0  .
      - 2/7  0/1  5/3
      - .    0/2  .
