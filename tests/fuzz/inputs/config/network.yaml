node: hall
http: {listen: "[::]:1680", token_file: secret, hosts: [sign.example]}
mqtt: {host: 127.0.0.1, port: 1883, user: me, password_file: secret, keepalive: 15, prefix: a/b, tls: {ca_file: secret}}
chains: {a: {chip: tm1616, gpio: sim, modules: 1}}
