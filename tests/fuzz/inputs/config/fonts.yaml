fonts: {own: {file: secret, size: 8, fallback: true}}
