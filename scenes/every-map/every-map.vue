
frame 0
transform "all" 1 0 0 0 1 0 0 0 1 0 0 0
spotlight "slide" -2 -7 10 0 0 0 0.7 0.7 0.7 40 50 1
light "fill 0" -10 -9 8 0.07 0.07 0.07
light "fill 1" -7 -9 8 0.07 0.07 0.07
light "fill 2" -4 -9 8 0.07 0.07 0.07
light "fill 3" -1 -9 8 0.07 0.07 0.07
light "fill 4" 2 -9 8 0.07 0.07 0.07
light "fill 5" 5 -9 8 0.07 0.07 0.07
light "fill 6" 8 -9 8 0.07 0.07 0.07
light "fill 7" 11 -9 8 0.07 0.07 0.07
light "dark 0" 0 0 9 0 0 0
light "dark 1" 0 0 9 0 0 0
light "dark 2" 0 0 9 0 0 0
light "dark 3" 0 0 9 0 0 0
light "dark 4" 0 0 9 0 0 0
light "dark 5" 0 0 9 0 0 0
light "dark 6" 0 0 9 0 0 0
light "dark 7" 0 0 9 0 0 0
front 0 0 0 2.76667
