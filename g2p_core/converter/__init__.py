"""The pipeline: tokens in, pronunciations out."""

from g2p_core.converter.converter import Converter

__all__ = ["Converter"]
