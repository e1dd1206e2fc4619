http: {hosts: sign.example.org, token_file: token}
