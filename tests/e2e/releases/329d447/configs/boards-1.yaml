boards:
  badge: {chip: tm1681, width: 16, height: 16, commons: 16, x: com, flip_y: true}
  small: {like: generic-32x8, width: 24, lowest_duty: 2}    # the 48-pin package
chains:
  door: {chip: tm1681, board: badge, gpio: sim, modules: 1}
