
frame 0
transform "gouraud" 1 0 0 0 1 0 0 0 1 0 0 0
transform "metal" 1 0 0 0 1 0 0 0 1 0 0 0
transform "bumped" 1 0 0 0 1 0 0 0 1 0 0 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
spotlight "sun" -6 -7 10 0 0 0 0.4 0.4 0.4 50 70 1
spotlight "letter.tga" -3 -4 5 -3 -2.8 0 0.6 0.6 0.6 20 24 0
spotlight "stained.tga" 0 -4 5 0 -2.8 0 0.6 0.6 0.6 20 24 1
spotlight "halves.tga" 3 -4 5 3 -2.8 0 0.6 0.6 0.6 20 24 0
light "glow 0" -6 3 1 0.85 0.25 0.2
light "glow 1" -3 3 1 0.3 0.7 0.3
light "glow 2" 0 3 1 0.25 0.45 0.9
light "glow 3" 3 3 1 0.9 0.7 0.25
light "glow 4" 6 3 1 0.85 0.25 0.2
spotlight "aside" 7 0 1 0 0 1.5 0.25 0.45 0.9 8 14 0
camera 0 -11 6 0 0 0.8 0 60
