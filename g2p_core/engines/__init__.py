"""From letters to pronunciations."""
