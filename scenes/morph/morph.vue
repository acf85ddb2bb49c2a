VERSION 201

frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
morph "plain" 3 "plain" 0.2 "belly" 0.8 "waist" 0 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
camera 0 -11 6 0 0 1.6 0 60

frame 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
morph "plain" 3 "plain" 0.1 "belly" 0.1 "waist" 0.8 1 0 0 0 1 0 0 0 1 0 0 0
light "key" -8 -10 12 0.85 0.85 0.85
camera 0 -11 6 0 0 1.6 0 60
