from tests.service.conftest import call, start, start_process, without_proxy

__all__ = ["call", "start", "start_process", "without_proxy"]
