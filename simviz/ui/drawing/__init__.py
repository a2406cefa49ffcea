"""Graphviz layouts, drawn in braille."""
