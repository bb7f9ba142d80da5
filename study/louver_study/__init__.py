"""`louver-broker study`: a service that buys named sales and reports their means. Not public.

All of a study is in one folder. `sales` has the steps of one participant, `purse` has the ecash,
and `server` and `commands` are thin doors to them.
"""
