"""Charts for the terminal, for SVG and for the paper's example. Numbers in, text or figures out."""
