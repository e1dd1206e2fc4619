fonts:
  clock: fonts/clock.bdf
  terminus: {file: /usr/share/fonts/opentype/terminus/terminus-normal.otb, size: 16}
  dejavu: {file: /usr/share/fonts/truetype/dejavu/DejaVuSans.ttf, size: 14}
