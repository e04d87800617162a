"""Bounded, seeded fuzzers for everything that the product reads."""
