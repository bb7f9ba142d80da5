"""All that a broker can ask. This code sees public records and sealed bytes, and no vault."""
