"""`python -m app.cli`, where the `rung2p` script is not on the path."""

from app.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
