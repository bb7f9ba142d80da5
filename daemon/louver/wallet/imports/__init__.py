"""What was imported: scans, sources, events, corrections, and the editions made from them."""
