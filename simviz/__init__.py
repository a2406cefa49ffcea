"""Simulation between labelled transition systems, step by step."""

__version__ = "0.1.0"
