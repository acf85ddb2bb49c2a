
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "sieve" 1 0 0 0 1 0 0 0 1 0 0 0
spotlight "sun" -7 0 12 0 0 0 0.9 0.9 0.9 40 50 1
camera 0 -11 6 0 0 0.8 0 60
