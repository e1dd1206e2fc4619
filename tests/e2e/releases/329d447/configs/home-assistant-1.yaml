node: hall
mqtt:
  host: homeassistant.local
  user: display
  password: "the user's password"
