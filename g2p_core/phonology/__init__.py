"""Phones, syllables, stress and the rules over them."""
