"""Benchmarks of the whole product. docs/performance.md has their figures."""
