"""What bytes, words and headings mean, in an export and in a statement alike."""
