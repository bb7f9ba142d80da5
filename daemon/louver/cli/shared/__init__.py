"""What commands share: asking, reading files and printing."""
