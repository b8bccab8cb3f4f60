"""Pfitzinger's IG-tree: the fastest engine."""
