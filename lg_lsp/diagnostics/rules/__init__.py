"""One module a rule. Its docstring is its manual: what, why, then pairs of wrong and right examples."""
