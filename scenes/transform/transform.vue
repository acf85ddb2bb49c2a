
frame 0
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "jack" 1 0 0 0 1 0 0 0 1 -3 0 0.5
transform "jack" 0.694272 0.642788 0.323744 -0.582563 0.766044 -0.271654 -0.422618 0 0.906308 1 0 0.8
light "key" -8 -10 12 0.85 0.85 0.85
camera 0 -11 6 0 0 0.8 0 60

frame 1
transform "ground" 1 0 0 0 1 0 0 0 1 0 0 0
transform "jack" -1 0 0 0 1 0 0 0 1.5 -0.8 0 0.7
transform "ball" 1.55885 0 0.9 0 1 0 -0.25 0 0.433013 2 0 1.3
light "key" -8 -10 12 0.85 0.85 0.85
camera 0 -11 6 0 0 0.8 0 60
