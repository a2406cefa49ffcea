"""Lessons, exercises and progress."""
