"""Lessons, exercises and progress. Nothing here draws on a terminal."""
