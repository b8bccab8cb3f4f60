"""The errors that rung2p raises. Each message is fit to show to a user."""


class G2PError(Exception):
    """A request cannot be met. `field` names the option or file at fault, where there is one."""

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class OptionError(G2PError):
    """An option has a value that is unknown, or that does not go with the others."""


class InputError(G2PError):
    """A file or text cannot be read."""


class LimitError(G2PError):
    """The input is larger than a limit allows."""


class ModelError(G2PError):
    """A language's files are missing, damaged or newer than this release."""
