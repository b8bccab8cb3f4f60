"""Whole requests, from the bytes and options sent to the bytes of the result."""
