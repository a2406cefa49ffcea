"""Repeatable measurements. ``python -m benchmarks [NAME ...]`` prints them as Markdown."""
