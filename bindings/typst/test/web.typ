// For HTML export.
#import "@local/fsac:0.1.0": automaton, fsa-blocks, lesson, transition-table
#show: fsa-blocks

#let spec = "nfa ends_in_a { start q0; final q1; q0 -> q0 : a, b; q0 -> q1 : a }"
#figure(automaton(spec, stage: "source"), caption: [An NFA])
#automaton(spec, emit: "svg", scale: 150%)
#transition-table(spec, stage: "dfa")

```fsa
regex r { match ab }
```

#lesson(spec, algorithm: "determinize", steps: "1-2")
#lesson(spec, algorithm: "determinize", blank: true)
