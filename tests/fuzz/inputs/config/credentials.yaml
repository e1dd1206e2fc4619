http: {listen: 0.0.0.0, auth: none}
mqtt: {user: me, password_credential: secret}
