"""The recurrent network, run from quantised weights."""
