"""The speed and memory of the web service, on loopback. Linux only.

    python -m benchmarks.service ../shared/benchmarks/homographs

text     running English text with no word cached, against espeak-ng, each on one core
latency  one short sentence on a warm server, against /healthz
beside   small requests while a large one runs
workers  two worker processes against one
memory   the peak for a million tokens in one request
"""

import argparse
import csv
import gzip
import itertools
import json
import os
import statistics
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

from app import paths
from benchmarks.loopback import Client, Server, form, get, post, serving

SENTENCE = "The quick brown fox jumps over the lazy dog."
# These load every model, and are in no sentence.
WARM_UP = "Zorblax quenthorpe's flumberwick vrothingale"
CONVERT = f"{paths.CONVERT}?lng=eng-US&oform=txt"
SHORT = {
    paths.HEALTH: get(paths.HEALTH),
    paths.CONVERT: post(CONVERT, SENTENCE.encode()),
    paths.TRANSCRIBE: post(paths.TRANSCRIBE, json.dumps({"text": SENTENCE, "lng": "eng-US"}).encode()),
    "runG2P": form({"i": SENTENCE, "lng": "eng-US"}),
}
CLIENTS = 8


def read_sentences(folder: Path) -> list[str]:
    with gzip.open(folder / "train.tsv.gz", "rt", encoding="utf-8", newline="") as file:
        return [row["sentence"] for row in csv.DictReader(file, delimiter="\t")]


def count_tokens(sentences: Sequence[str]) -> int:
    """Tokens are what white space parts, for both systems."""
    return sum(len(sentence.split()) for sentence in sentences)


def document(sentences: Sequence[str]) -> bytes:
    return post(CONVERT, "\n".join(sentences).encode())


@contextmanager
def on_one_core() -> Iterator[None]:
    """Processes that are started meanwhile stay on that core."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


@contextmanager
def warm_server() -> Iterator[tuple[Server, Client]]:
    with serving() as server, Client(server.port) as client:
        client.ask(document([WARM_UP]))
        yield server, client


def espeak_seconds(sentences: list[str]) -> tuple[float, float]:
    import espeakng_loader
    from phonemizer.backend import EspeakBackend
    from phonemizer.backend.espeak.wrapper import EspeakWrapper

    EspeakWrapper.set_library(espeakng_loader.get_library_path())
    os.environ["ESPEAK_DATA_PATH"] = espeakng_loader.get_data_path()
    backend = EspeakBackend("en-us")
    backend.phonemize([WARM_UP])
    start, used = time.perf_counter(), time.process_time()
    if len(backend.phonemize(sentences)) != len(sentences):
        raise SystemExit("espeak-ng left sentences out.")
    return time.perf_counter() - start, time.process_time() - used


def text(sentences: list[str], size: float) -> None:
    sentences = sentences[: round(size * len(sentences))]
    tokens, request = count_tokens(sentences), document(sentences)
    with on_one_core():
        with warm_server() as (server, client):
            start, used = time.perf_counter(), server.processor_seconds()
            client.ask(request)
            ours = time.perf_counter() - start, server.processor_seconds() - used
        theirs = espeak_seconds(sentences)
    print(f"Running text: {tokens:,} tokens in one request")
    for name, (clock, processor) in {"rung2p through HTTP": ours, "espeak-ng in process": theirs}.items():
        print(f"  {name}: {tokens / clock:,.0f} tokens/s ({tokens / processor:,.0f} by processor time)")
    print(f"  ratio: {theirs[0] / ours[0]:.2f} ({theirs[1] / ours[1]:.2f} by processor time)")


def milliseconds(client: Client, request: bytes) -> float:
    start = time.perf_counter()
    client.ask(request)
    return 1000 * (time.perf_counter() - start)


def latency(_: list[str], size: float) -> None:
    rounds, count = 4, max(50, round(400 * size))
    times: dict[str, list[float]] = {name: [] for name in SHORT}
    used = dict.fromkeys(SHORT, 0.0)
    with warm_server() as (server, client):
        for request in SHORT.values():
            client.ask(request)
        for name in [*SHORT] * rounds:
            before = server.processor_seconds()
            times[name] += [milliseconds(client, SHORT[name]) for _ in range(count)]
            used[name] += server.processor_seconds() - before
    print(f"One short sentence: median of {rounds * count:,} requests")
    for name in SHORT:
        median = statistics.median(times[name])
        clock, processor = median / statistics.median(times[paths.HEALTH]), used[name] / used[paths.HEALTH]
        print(f"  {name}: {median:.2f} ms, {clock:.1f} times /healthz ({processor:.1f} by processor time)")


def beside(sentences: list[str], size: float) -> None:
    sentences = sentences[: max(1000, round(size * len(sentences)))]
    times = []
    with warm_server() as (server, client), Client(server.port) as other, ThreadPoolExecutor(1) as pool:
        client.ask(SHORT[paths.CONVERT])
        large = pool.submit(milliseconds, other, document(sentences))
        while not large.done():
            times.append(milliseconds(client, SHORT[paths.CONVERT]))
            time.sleep(0.02)
    times.sort()
    print(f"Beside a request of {count_tokens(sentences):,} tokens, which took {large.result() / 1000:.1f} s")
    print(
        f"  {len(times)} short sentences: median {statistics.median(times):.1f} ms, "
        f"95th percentile {times[len(times) * 95 // 100]:.1f} ms, slowest {times[-1]:.1f} ms"
    )


def requests_a_second(server: Server, requests: Sequence[bytes], seconds: float) -> float:
    """Each request takes a new connection, as those of separate users would."""
    start = time.perf_counter()

    def keep_asking(first: int) -> int:
        done = 0
        while time.perf_counter() - start < seconds:
            with Client(server.port) as client:
                client.ask(requests[(first + done) % len(requests)])
            done += 1
        return done

    with ThreadPoolExecutor(CLIENTS) as pool:
        return sum(pool.map(keep_asking, range(CLIENTS))) / (time.perf_counter() - start)


def workers(sentences: list[str], size: float) -> None:
    pages = [sentences[start : start + 100] for start in range(0, 400, 100)]
    requests, rates = list(map(document, pages)), []
    print(f"Workers: {CLIENTS} clients, about {count_tokens(pages[0]):,} tokens a request, words cached")
    for count in (1, 2):
        with serving(count) as server:
            requests_a_second(server, requests, 2 * size)
            rates.append(requests_a_second(server, requests, 4 * size))
        print(f"  {count}: {rates[-1]:.0f} requests/s")
    print(f"  ratio: {rates[1] / rates[0]:.2f}")


def memory(sentences: list[str], size: float) -> None:
    words = itertools.cycle(" ".join(sentences).split())
    tokens = round(size * 1_000_000)
    request = form({"i": " ".join(itertools.islice(words, tokens)), "lng": "eng-US"})
    with warm_server() as (server, client):
        seconds = milliseconds(client, request) / 1000
        peak = server.peak_megabytes()
    print(f"Memory: {tokens:,} tokens through runG2P in {seconds:.1f} s, peak {peak:.0f} MB")


PARTS: dict[str, Callable[[list[str], float], None]] = {
    part.__name__: part for part in (text, latency, beside, workers, memory)
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path, help="the folder that holds train.tsv.gz")
    parser.add_argument("--only", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--size", type=float, default=1, help="scales texts, counts and durations; default 1")
    arguments = parser.parse_args()
    if arguments.size < 0.01:
        parser.error("--size must be at least 0.01")
    sentences = read_sentences(arguments.data)
    for name in arguments.only:
        PARTS[name](sentences, arguments.size)


if __name__ == "__main__":
    main()
