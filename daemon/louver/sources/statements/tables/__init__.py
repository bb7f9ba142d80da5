"""Statements that are tables, in CSV or xlsx. No two banks lay them out alike."""
