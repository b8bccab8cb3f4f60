"""nginx and redis-server on loopback, from the files in deploy/ with only addresses and paths changed."""

import os
import shutil
import socket
import subprocess

from tests.operations.wire import PATIENCE, wait_for
from tests.service.conftest import ROOT, address_of, is_listening


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


def find(require, name):
    path = shutil.which(name) or shutil.which(name, path="/usr/sbin")
    require(path, f"the program {name}")
    return path


class Program:
    def __init__(self, url, command, log):
        self.url, self.command, self.log = url, command, log

    def start(self):
        with self.log.open("ab") as output:
            self.popen = subprocess.Popen(self.command, stdout=output, stderr=output)
        wait_for(lambda: self.popen.poll() is not None or is_listening(self.url))
        assert self.popen.poll() is None, self.log.read_text()

    def kill(self):
        self.popen.kill()
        self.popen.wait(PATIENCE)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.popen.terminate()
        self.popen.wait(PATIENCE)


def redis_server(require, folder):
    port = free_port()
    command = [find(require, "redis-server"), ROOT / "deploy" / "redis.conf"]
    command += ["--bind", "127.0.0.1", "--port", str(port), "--dir", folder]
    return Program(f"redis://127.0.0.1:{port}/0", command, folder / "redis.log")


def nginx(require, folder, replicas):
    port = free_port()
    subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=IP:127.0.0.1"]
    key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-keyout", "key.pem"]
    command = [find(require, "openssl"), "req", "-x509", *subject, *key, "-out", "certificate.pem"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True)

    text = (ROOT / "deploy" / "nginx.conf").read_text()
    [line] = [line for line in text.splitlines() if "server replica:8000" in line]
    servers = (line.replace("replica:8000", "{}:{}".format(*address_of(each.url))) for each in replicas)
    for shipped, own in {
        "/tmp/": f"{folder}/",
        "/etc/nginx/tls/": f"{folder}/",
        "listen 8443": f"listen 127.0.0.1:{port}",
        line: "\n".join(servers),
    }.items():
        assert shipped in text
        text = text.replace(shipped, own)
    (folder / "nginx.conf").write_text(text)
    # Under root, workers would become a user who cannot enter the test's folder.
    directives = "daemon off;" + ("user root;" if os.geteuid() == 0 else "")
    command = [find(require, "nginx"), "-e", "stderr", "-c", folder / "nginx.conf", "-g", directives]
    return Program(f"https://127.0.0.1:{port}", command, folder / "nginx.log")
