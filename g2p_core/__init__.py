"""Text to phonemes, syllables and word stress."""
