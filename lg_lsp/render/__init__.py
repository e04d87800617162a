"""Linkages as text, SVG and plain words. Everything here returns strings, and nothing prints."""
