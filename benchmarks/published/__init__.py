"""The published method, as a baseline: Y. Sawai, "A column generation approach to the bus crew scheduling problem".

A set-covering master by the simplex method, pricing by the table q(i, t) and a backward depth-first search, and one
integer set cover at the end. It shares no code with the engine.
"""
