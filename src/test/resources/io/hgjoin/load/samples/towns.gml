# Two roads
Creator "us"
graph [
  node [ id 1 label "K&#246;ln" graphics [ x 1.0 ] ]
  edge [ source 1 target 2 weight 1.E-05 ]
  node [ id 2 label "Bonn &amp; Beuel" ]
  directed 1
]
