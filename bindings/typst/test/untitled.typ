#import "@local/fsac:0.1.0": lesson

#let spec = "nfa n { start p; final q; p -> p : a; p -> q : a }"
#lesson(spec, algorithm: "determinize", level: none, figures: false, points: 15)
#lesson(spec, algorithm: "determinize", level: none, figures: false, points: 2.5, blank: true, lang: "de")
