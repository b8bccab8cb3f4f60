"""`rung2p evaluate` and `rung2p audit`: how well engines do on a dictionary, and where it may be wrong."""
