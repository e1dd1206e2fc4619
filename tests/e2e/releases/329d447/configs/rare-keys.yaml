# This config has the keys that the examples of the docs leave out.
http: {listen: 0.0.0.0:1680, auth: none}
mqtt:
  user: display
  password_file: token
  tls: {ca_file: authority.crt, cert_file: fullchain.pem, key_file: privkey.pem}
  client_id: sign
  keepalive: 30
  discovery: false
refresh: 10
on_exit: keep
boards:
  turned:
    chip: tm1680
    width: 16
    height: 8
    pmos: true
    flip_x: true
    each_block: {transpose: true, flip_y: true}
  badge: {chip: tm1681, width: 16, height: 16, commons: 16, x: com, flip_y: true}
  dim: {like: generic-32x8, width: 24, lowest_duty: 2}
  shuffled: {chip: tm1640, width: 16, height: 8, x_order: 8..15 0..7, y_order: 7 0..6}
  square: {chip: tm1680, width: 16, height: 16, blocks: [[0, 1], [2, {block: 3, flip_y: true}]]}
  oven: {chip: tm1640, digits: 4, digit_order: 3..0, segment_order: 6..0 7, colons: 1, points: none}
  gauge: {chip: tm1640, digits: 1, segments: [0/0 0/1 0/2 1/0 1/1 1/2 1/3 1/7]}
chains:
  a: {chip: tm1680, board: turned, gpio: 0, clock: GPIO2, data: GPIO3, ack: false, refresh: off}
  b: {chip: tm1681, board: badge, gpio: 0, clock: 4, data: 5, select: 6, read: 7, on_exit: blank}
  c: {chip: TM1680, board: dim, i2c: 1, address: 0x72, external_clock: true}
  d: {chip: aip1640, board: shuffled, gpio: sim, modules: 2, clock_rate: 100k, max_brightness: 50}
  e: {chip: tm1680, board: square, gpio: sim, modules: 1}
  f: &digits {chip: vk1640, board: oven, gpio: sim, modules: 1}
  g: {<<: *digits, board: gauge}
panels:
  a: {modules: a, mirror: true, rotate: 90, brightness: 40, speed: 12, content: {clock: true}}
  b: {modules: b, region: {x: 1, y: 2, width: 8, height: 9}}
  c: {modules: c, brightness: 1, canvas: {group: wall, width: 48, height: 16, x: 24, y: 8}}
  d: {modules: [d.0, {module: d.1, rotate: 180, mirror: true}]}
  e: {modules: e}
  f: {modules: [f, g]}
