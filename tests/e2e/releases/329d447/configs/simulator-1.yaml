chains:
  sign: {chip: tm1681, gpio: sim, modules: 2, pin_time: 0.4us}
