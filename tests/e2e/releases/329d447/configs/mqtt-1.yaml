node: hall
mqtt:
  host: broker.home.arpa
