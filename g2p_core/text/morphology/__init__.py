"""Parts of speech and morphs, for German and English."""

from g2p_core.text.morphology.analyser import Analyser, Analysis, analyser_for

__all__ = ["Analyser", "Analysis", "analyser_for"]
