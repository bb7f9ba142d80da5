"""The `louver` command."""
