"""Clients that misbehave, and ways to watch a server."""

import http.client
import json
import socket
import time

import httpx
from prometheus_client.parser import text_string_to_metric_families

from tests.service.conftest import address_of

RUN_G2P = "/BASWebServices/services/runG2P"
LOAD = "/BASWebServices/services/getLoadIndicator"
PATIENCE = 120


def client_of(process):
    """Each request takes a new connection, and so may meet any worker."""
    return httpx.Client(
        base_url=process.url, timeout=PATIENCE, trust_env=False, headers={"Connection": "close"}
    )


def connect(client):
    return socket.create_connection(address_of(client.base_url), timeout=PATIENCE)


def begin_upload(client, headers=""):
    """Sends all of a request but the five bytes of its body, and waits until it has a place."""
    connection = connect(client)
    head = (
        f"POST /v1/convert HTTP/1.1\r\nHost: a\r\nContent-Length: 5\r\nExpect: 100-continue\r\n{headers}\r\n"
    )
    connection.sendall(head.encode())
    assert connection.recv(100).startswith(b"HTTP/1.1 100")
    return connection


def status_on(connection):
    reply = http.client.HTTPResponse(connection)
    reply.begin()
    return reply.status


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def metric(client, name, **labels):
    families = text_string_to_metric_families(client.get("/metrics").raise_for_status().text)
    samples = [sample for family in families for sample in family.samples if sample.name == name]
    return sum(sample.value for sample in samples if labels.items() <= sample.labels.items())


def log_of(process):
    return [json.loads(line) for line in process.log.read_text().split("\n")[:-1]]
