"""Generates the English word lists: `python -m tools.lexicon`."""
