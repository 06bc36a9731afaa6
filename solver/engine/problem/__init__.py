"""What is to be solved: the request, the day as arrays, duties as columns, and the limits on a whole roster."""
