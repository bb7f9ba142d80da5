"""One offer to many owners: the methods of `_solvers`, run on a block of owners at once.

They are written a second time because arrays of multipliers would make a single solve much slower.
Only the usual case is repeated here. An owner whose answer is not proven is solved alone.
"""
