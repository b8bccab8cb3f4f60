"""Runs conversions off the event loop, and knows how busy this process is."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from anyio import CapacityLimiter, to_thread

from app.errors import UnavailableError

T = TypeVar("T")

LARGE_BYTES = 64 * 1024
SMALL_THREADS = 3
LARGE_THREADS = 1


class Workload:
    """Large inputs take turns in a lane of their own, which bounds memory and lets small ones pass.

    Only the event loop's thread may call the methods.
    """

    def __init__(self, max_queue: int) -> None:
        self._max_queue = max_queue
        self._admitted = 0
        self._jobs = 0
        self._small = CapacityLimiter(SMALL_THREADS)
        self._large = CapacityLimiter(LARGE_THREADS)

    @contextmanager
    def admit(self) -> Iterator[None]:
        """Hold a place in the queue. Take it before reading the body, so that bodies are bounded too."""
        if self._admitted >= self._max_queue:
            raise UnavailableError(
                f"The service is busy: its queue of {self._max_queue} requests is full. Try again shortly."
            )
        self._admitted += 1
        try:
            yield
        finally:
            self._admitted -= 1

    async def run(self, job: Callable[[], T], input_bytes: int) -> T:
        lane = self._large if input_bytes > LARGE_BYTES else self._small
        self._jobs += 1
        try:
            return await to_thread.run_sync(job, limiter=lane)
        finally:
            self._jobs -= 1

    @property
    def indicator(self) -> int:
        """BAS's scale: 0 with under half of the threads at work, 1 up to all of them, 2 beyond."""
        threads = SMALL_THREADS + LARGE_THREADS
        if self._jobs > threads or self._admitted >= self._max_queue:
            return 2
        return int(2 * self._jobs >= threads or self._large.borrowed_tokens > 0)
