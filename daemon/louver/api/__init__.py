"""The local API: JSON under `/v1`, on loopback only."""
