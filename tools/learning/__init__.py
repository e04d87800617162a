"""Learns the English dictionary's context model, costs and judge. docs/learning.md describes the steps."""
