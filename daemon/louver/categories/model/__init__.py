"""The guess for what no list names: words, word vectors, and a linear model over them."""
