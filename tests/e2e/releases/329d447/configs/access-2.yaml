http:
  listen: 0.0.0.0:1680
  token_file: token
  tls: {cert_file: fullchain.pem, key_file: privkey.pem}
