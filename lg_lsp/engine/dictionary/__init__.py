"""Reads, compiles, caches and looks up dictionaries in link-grammar's format."""
