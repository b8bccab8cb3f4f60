"""Runs the service under uvicorn."""

import os
import ssl

import uvicorn

from app.factory import add_models, open_store
from app.settings import Settings
from g2p_core.errors import OptionError

HOST = "127.0.0.1"
PORT = 8000

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "%(asctime)s %(levelname)s %(message)s"}},
    "handlers": {"stderr": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "loggers": {
        "rung2p": {"handlers": ["stderr"], "level": "INFO"},
        "uvicorn": {"handlers": ["stderr"], "level": "INFO"},
        # Its complaints quote bytes of the upload.
        "python_multipart": {"level": "CRITICAL"},
    },
}


def serve(host: str | None = None, port: int | None = None, workers: int | None = None) -> None:
    """Serve until a signal comes, and then let running requests finish. A bad setting is a G2PError."""
    # Each worker reads the settings for itself; trying them here gives one clear error.
    settings = Settings.from_environment()
    open_store(settings)
    add_models(settings)
    _check_tls(settings)
    uvicorn.run(
        "app.factory:create_app",
        factory=True,
        host=host or HOST,
        port=PORT if port is None else port,
        workers=workers,
        ssl_certfile=settings.tls_certificate and os.fspath(settings.tls_certificate),
        ssl_keyfile=settings.tls_key and os.fspath(settings.tls_key),
        log_config=LOGGING,
        # Its lines would hold the secrets of download links.
        access_log=False,
        server_header=False,
        ws="none",
    )


def _check_tls(settings: Settings) -> None:
    if settings.tls_certificate is None and settings.tls_key is None:
        return
    try:
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        context.load_cert_chain(settings.tls_certificate or "", settings.tls_key)
    except OSError as error:
        raise OptionError(
            f"RUNG2P_TLS_CERTIFICATE and RUNG2P_TLS_KEY must name a certificate and its key, in PEM: {error}"
        ) from None
