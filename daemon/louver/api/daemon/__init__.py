"""The running daemon: its start and end, its locked or unlocked state, and its background work."""
