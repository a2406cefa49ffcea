"""Graphviz layout, and pictures of a step in each export format."""
