"""A widget for each panel. Each draws a `Look`, and decides nothing about the run."""
