"""Dictionary import, learners and evaluation. Conversion never imports this package."""
