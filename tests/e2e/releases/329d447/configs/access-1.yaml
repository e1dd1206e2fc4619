http:
  listen: 0.0.0.0:1680
  token_file: token
