"""Guess the category of unlisted texts, from words, word vectors and a linear model."""
