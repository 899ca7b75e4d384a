use super::read;

#[test]
fn a_slip_that_leaves_no_word_is_said() {
    for edge in ["a,[p]->[q];", "a,[p]-->[q]", "a,[p]->[q] // x", "a,[p]->[Q]"] {
        read("a.ba", format!("[p]\n{edge}\n[q]\n")).gives(&[]).warns(&["no edge has the state"]);
    }
    read("a.ba", "[p]\nε,[p]->[q]\n[q]\n").warns(&["`ε`", "a.ba:2"]);
    read("a.ba", "[p]\na,[p]->[q]\n[unused]\n[q]\n").gives(&["a"]).silently();
}
