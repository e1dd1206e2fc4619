boards-fourteen:
  panel: 20 characters
  columns: 1
  examples:
    - text: ABCDEFGHIJKLMNOPQRST
    - text: UVWXYZ0123456789-+=°
    - text: abcdefghijklmnopqrst
    - text: uvwxyz!"#$%&'()*/;<>
    - text: '?@[\]^_`{|}~ 21.5°C'
