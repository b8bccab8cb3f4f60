"""The languages: one folder of data each."""
