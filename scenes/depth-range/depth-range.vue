
frame 0
transform "plain" 1 0 0 0 1 0 0 0 1 0 0 0
transform "far wall" 1 0 0 0 1 0 0 0 1 0 0 0
transform "far sign" 1 0 0 0 1 0 0 0 1 0 0 0
transform "pebble" 1 0 0 0 1 0 0 0 1 0 0 0
light "sun" -50000 -60000 90000 1 1 1
camera 0 0 2 0 10 2 0 50
