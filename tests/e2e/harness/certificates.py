"""Certificates made with openssl."""

from .clients import output_of


class Authority:
    def __init__(self, folder, name):
        self.folder = folder
        self.name = name
        self.cert, self.key = self.make(name, "-addext", "keyUsage=keyCertSign")

    def make(self, name, *options):
        cert, key = self.folder / f"{name}.crt", self.folder / f"{name}.key"
        output_of("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "group:P-256", "-nodes",
                  "-subj", f"/CN={name}", "-days", 2, "-out", cert, "-keyout", key, *options)
        return cert, key

    def issue(self, name, address="127.0.0.1"):
        """The paths of a certificate and its key."""
        return self.make(name, "-CA", self.cert, "-CAkey", self.key,
                         "-addext", f"subjectAltName=IP:{address}",
                         "-addext", "basicConstraints=critical,CA:FALSE")
