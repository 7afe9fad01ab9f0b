use proptest::prelude::*;

use super::*;

fn automata(text: &str) -> Result<Automata, Error> {
    Automata::new(&[&syntax::expression(text, &mut [])?.regex])
}

fn accepts(dfa: &Dfa, word: &str) -> bool {
    word.chars()
        .try_fold(0, |state, char| dfa.step(state, char))
        .is_some_and(|state| dfa.states[state].accepts.is_some())
}

#[test]
fn all_three_automata_are_drawn() {
    let request = Request { expression: Some("=*%|=?{?\n".into()), ..Request::default() };
    assert_eq!(answer(&request).unwrap().document.html().matches("<svg").count(), 3);
}

fn words(longest: u32) -> impl Iterator<Item = String> {
    let spell = |length, number: u32| {
        (0..length).map(|place| ['a', 'b', 'c'][(number / 3_u32.pow(place) % 3) as usize]).collect()
    };
    (0..=longest)
        .flat_map(move |length| (0..3_u32.pow(length)).map(move |number| spell(length, number)))
}

fn expressions() -> impl Strategy<Value = String> {
    let leaf = prop::sample::select(&["a", "b", "c", ".", "[ab]", "[^a]", "[b-c]", "()"][..])
        .prop_map(String::from);
    leaf.prop_recursive(4, 12, 3, |inner| {
        let operator = prop::sample::select(&["*", "+", "?", "{2}", "{0,2}", "{1,}"][..]);
        prop_oneof![
            prop::collection::vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            prop::collection::vec(inner.clone(), 2..4)
                .prop_map(|parts| format!("({})", parts.join("|"))),
            (inner, operator).prop_map(|(inner, operator)| format!("({inner}){operator}")),
        ]
    })
}

#[test]
fn the_textbook_example_has_the_textbook_states() {
    let Automata { nfa, dfa, minimal, .. } = automata("(a|b)*abb").unwrap();
    assert_eq!((nfa.moves.len(), minimal.states.len()), (11, 4));
    let subsets: Vec<_> = dfa.states.iter().map(|state| &state.members[..]).collect();
    assert_eq!(
        subsets,
        [
            &[0, 1, 2, 4, 7][..],
            &[1, 2, 3, 4, 6, 7, 8],
            &[1, 2, 4, 5, 6, 7],
            &[1, 2, 4, 5, 6, 7, 9],
            &[1, 2, 4, 5, 6, 7, 10]
        ]
    );
}

#[test]
fn a_dead_end_is_no_state_of_the_minimal_automaton() {
    assert_eq!(automata("a|bc∅").unwrap().minimal.states.len(), 2);
}

#[test]
fn explosions_stop_at_their_limits() {
    for (text, what) in [
        ("(a|b)*a(a|b){14}", "DFA's states"),
        ("(a{1000}){1000}", "NFA's states"),
        (&"(".repeat(500), "nest"),
        (&format!("a{}", "*".repeat(500)), "nest"),
    ] {
        assert!(automata(text).err().unwrap().to_string().contains(what), "{text}");
    }
}

#[test]
fn a_scanner_takes_the_longest_match_and_then_the_first_rule() {
    let known = syntax::definitions(
        "f",
        "letter = [a-z]\nif if\nname -> {letter}+\nless <\nat_most <=\nis =\n",
    )
    .unwrap();
    let answer = scan(&known, "if<=iffy=?").unwrap();
    let names: Vec<_> = answer.json["tokens"]
        .as_array()
        .unwrap()
        .iter()
        .map(|token| token["name"].as_str())
        .collect();
    assert_eq!(
        (names, answer.is_yes),
        (vec![Some("if"), Some("at_most"), Some("name"), Some("is"), None], false)
    );
}

proptest! {
    #[test]
    fn automata_agree_with_the_regex_crate(text in expressions()) {
        let (ours, theirs) = (automata(&text).unwrap(), regex::Regex::new(&format!("^(?:{text})$")).unwrap());
        for word in words(4) {
            prop_assert_eq!([accepts(&ours.dfa, &word), accepts(&ours.minimal, &word)], [theirs.is_match(&word); 2], "{}", word);
        }
        prop_assert_eq!(ours.minimal.minimise().unwrap().0.states.len(), ours.minimal.states.len());
    }

    #[test]
    fn a_difference_is_a_shortest_one(first in expressions(), second in expressions()) {
        let request = Request { expression: Some(first.clone()), equivalent: Some(second.clone()), ..Request::default() };
        let [first, second] = [first, second].map(|text| regex::Regex::new(&format!("^(?:{text})$")).unwrap());
        let differs = |word: &str| first.is_match(word) != second.is_match(word);
        let json = answer(&request).unwrap().json;
        prop_assert!(json["word"].as_str().is_none_or(differs));
        let length = json["word"].as_str().map_or(usize::MAX, |word| word.chars().count());
        prop_assert!(words(4).all(|word| word.len() >= length || !differs(&word)));
    }

    #[test]
    fn no_text_makes_the_readers_panic(text in r#"[ab0,{}()\[\]|*+?\\^"ε=% \n-]{0,12}"#) {
        let request = Request { expression: Some(text.clone()), ..Request::default() };
        for outcome in [answer(&request).map(|answer| answer.document.html()), syntax::definitions("f", &text).map(|_| "read".into())] {
            prop_assert!(!outcome.unwrap_or_else(|error| error.to_string()).is_empty());
        }
    }
}
