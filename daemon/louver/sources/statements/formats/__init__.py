"""One parser for each format. Each fills a `Statement`."""
