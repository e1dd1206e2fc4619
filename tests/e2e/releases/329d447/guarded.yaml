# This config asks for a token, and has topics of its own.
node: porch
http: {token_file: token, hosts: sign.example.org}
mqtt: {host: 127.0.0.1, port: $BROKER_PORT, prefix: home/leds, discovery_prefix: ha}
chains:
  sign: {chip: tm1680, i2c: sim, modules: 1}
