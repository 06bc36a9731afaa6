"""The arrays and the rules that all compiled code shares. Pricing and annealing have further kernels of their own."""
