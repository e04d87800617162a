"""Acquires and measures the bundled context-dependent grammars."""
