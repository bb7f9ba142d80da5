"""Charts for the terminal, for SVG and for the paper's example. They need only numbers."""
