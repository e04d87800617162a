"""Regenerates the speller's tables in dictionaries/en/spellings."""
