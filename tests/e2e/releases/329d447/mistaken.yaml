# No release takes this config.
chains:
  sign: {chip: no-such-chip, gpio: sim}
