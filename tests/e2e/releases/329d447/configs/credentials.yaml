# This config takes its secrets from systemd.
http: {token_file: $CREDENTIALS_DIRECTORY/token}
mqtt: {user: display, password_credential: token, tls: true}
