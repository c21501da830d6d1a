"""Measures curvebound beside its peers, in one run."""
