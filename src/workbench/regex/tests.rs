use proptest::prelude::*;

use super::dfa::Dfa;
use super::nfa::Nfa;
use super::syntax::{Blanks, Style};
use super::*;

pub fn automata(text: &str) -> Result<Automata, Error> {
    Automata::new(Nfa::new(&[&Scope::default().expression(&Excerpt::argument(text))?.regex])?)
}

/// The expression as it is read, and the remarks on it.
fn reading(definitions: &str, text: &str, style: Style) -> Result<(String, String), Error> {
    let mut scope = Scope::new(style);
    if !definitions.is_empty() {
        scope.read_definitions("f", definitions)?;
    }
    let regex = scope.expression(&Excerpt::argument(text))?.regex;
    Ok((regex.text(1000), scope.remarks.lines().collect()))
}

pub fn accepts(dfa: &Dfa, word: &str) -> bool {
    word.chars()
        .try_fold(0, |state, char| dfa.step(state, char))
        .is_some_and(|state| dfa.states[state].accepts.is_some())
}

#[test]
fn all_three_automata_are_drawn() {
    let request = Request { expression: Some("=*%|=?{?\n".into()), ..Request::default() };
    assert_eq!(answer(&request).unwrap().document.html().matches("<svg").count(), 3);
}

pub fn words(longest: u32) -> impl Iterator<Item = String> {
    let spell = |length, number: u32| {
        (0..length).map(|place| ['a', 'b', 'c'][(number / 3_u32.pow(place) % 3) as usize]).collect()
    };
    (0..=longest)
        .flat_map(move |length| (0..3_u32.pow(length)).map(move |number| spell(length, number)))
}

pub fn expressions() -> impl Strategy<Value = String> {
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
fn what_books_print_is_read_as_they_mean_it_or_with_a_warning() {
    for (typed, read_as, remark) in [
        ("0|1|...|9", "[0-9]", "note: the dots"),
        ("a | b | … | z | A | … | Z | _", "[a-z]|[A-Z]|_", "--keep-blanks"),
        ("(0|2|. . .|8)+", "[02468]+", "note: the dots"),
        ("0|1|2...9", "[0-9]", "note: the dots"),
        ("a...z", r"a[^\n][^\n][^\n]z", "warning: in `a...z`"),
        ("x·y", "xy", "concatenation"),
        ("x · (y | z)", "x(y|z)", "blanks only separate"),
        ("(a∣b)∗∪c⁺", "(a|b)*|c+", "`∪` is read as `|`"),
        ("^a$|^b$", "a|b", "anchors"),
        ("^a", r"\^a", "warning: `^`"),
        ("a$", r"a\$", "warning: `$`"),
        ("“+”|‘if’", r"\+|if", "quotation mark"),
        ("x (x | y)*", "x␣(x␣|␣y)*", "--ignore-blanks"),
        ("[a-c, x]", "[␣,a-cx]", "warning: a comma"),
        ("[a–f0..9A - F]", "[0-9A-Fa-f]", "is read as `a-f`"),
        ("(a+b)*", "(a+b)*", "--plus-is-union"),
        ("(+|-)1", r"(\+|-)1", "stands alone"),
        ("a|∈", "a|ε", "is read as `ε`"),
        ("a|€", r"a|\€", "warning: `€`"),
        ("1.5", r"1[^\n]5", "warning: `.`"),
        ("m²", r"m\²", "warning: a raised digit"),
        ("e\u{301}*", "e\\\u{301}*", "warning: an accent"),
        ("[:digit:]", "[:dgit]", "the class is `[[:digit:]]`"),
    ] {
        let (text, remarks) = reading("", typed, Style::default()).unwrap();
        assert_eq!(text, read_as);
        assert!(remarks.contains(remark), "{typed}: {remarks}");
    }
}

#[test]
fn plain_expressions_draw_no_remark() {
    let plain =
        r#"(a|b)*abb [0-9]+(\.[0-9]+)? '[^']*' · ^ \^a\$ [,;] a.*b "..."|a x\ y [+\-/] b..a|c"#;
    for typed in plain.replace("\\ ", "\\␣").split(' ').chain(["[ \\t\\n]+", "\"a b\""]) {
        assert_eq!(reading("", typed, Style::default()).unwrap().1, "", "{typed}");
    }
}

#[test]
fn options_choose_the_other_reading() {
    let ignoring = Style { blanks: Blanks::Ignored, ..Style::default() };
    let keeping = Style { blanks: Blanks::Kept, ..Style::default() };
    let union = Style { plus_is_union: true, ..ignoring };
    for (style, typed, read_as) in [
        (ignoring, r#"x (x | y) * · [a-c, x] [ \t] " ""#, r"x(x|y)*[a-cx][\t␣]␣"),
        (keeping, "a | b", "a␣|␣b"),
        (union, "(a + b)* a⁺ + ε", "(a|b)*a+|ε"),
    ] {
        assert_eq!(reading("", typed, style).unwrap(), (read_as.into(), String::new()));
    }
}

#[test]
fn definitions_are_read_in_the_notation_that_they_show() {
    for (file, language) in [
        ("digit → 0 | 1\nx → digit digit*", "[01]+"),
        ("x ≡ L(L|D)*\nL ≡ a\nD ≡ 0", "a[a0]*"),
        ("d = [01]\nx = d+ (. d+)? (E (+ | −)? d+)? | €", r"([01]+(\.[01]+)?(E[-+]?[01]+)?)?"),
        ("1. <a digit> ::= 0\n  | 1\n2. x ::= <a digit><a digit>", "[01][01]"),
        ("x -> + | ** | ( | ) | blank | ':='", r"\+|\*\*|\(|\)|\ |:="),
        ("if → if\nx → x | if if", "x|ifif"),
        ("else = else\nif = if\nx = else if", r"else\ if"),
        ("int = [0-9]+\nx = int|real", "int|real"),
        ("int = [0-9]+\nx = (int|real)", "int|real"),
        ("d -> [01]\nx -> {d} d", r"[01]\ d"),
        ("x = ( |\\t)+", r"[ \t]+"),
    ] {
        let mut scope = Scope::default();
        scope.read_definitions("f", file).unwrap();
        let ours =
            Nfa::new(&[&scope.expression(&Excerpt::argument("{x}")).unwrap().regex]).unwrap();
        assert_eq!(difference(&ours, &automata(language).unwrap().nfa), None, "{file}");
    }
    for (file, message) in [("x → a x | b", "depends on itself"), ("x = a\nx = b", "twice")] {
        assert!(reading(file, "a", Style::default()).unwrap_err().to_string().contains(message));
    }
    let (_, remarks) = reading("x → digt digt* | a", "x", Style::default()).unwrap();
    assert!(remarks.contains("f:1: warning: `digt` is not defined"));
}

pub fn difference(ours: &Nfa, theirs: &Nfa) -> Option<String> {
    let alphabet = chars::Chars::alphabet(ours.labels().chain(theirs.labels()));
    let [ours, theirs] = [ours, theirs].map(|nfa| Dfa::new(nfa, alphabet.clone()).unwrap());
    ours.difference(&theirs).map(|difference| difference.0)
}

#[test]
fn epsilon_is_the_empty_word_unless_the_expression_names_the_letter() {
    let verdicts = ["a*", ".", r"\ε"].map(|text| {
        let questions = Questions { word: Some("ε".into()), ..Questions::default() };
        answer(&Request { expression: Some(text.into()), questions, ..Request::default() })
            .unwrap()
            .is_yes
    });
    assert_eq!(verdicts, [true, false, true]);
}

/// Random text that is made of these pieces, which `¦` sets apart.
pub fn noise(pieces: &'static str, most: usize) -> impl Strategy<Value = String> {
    let piece = prop::sample::select(pieces.split('¦').collect::<Vec<_>>());
    prop::collection::vec(piece, 0..most).prop_map(|pieces| pieces.concat())
}

const PIECES: &str = "a¦b¦z¦0¦9¦D¦ab¦,¦{¦}¦(¦)¦[¦]¦|¦|¦*¦+¦?¦\\¦^¦$¦\"¦'¦“¦”¦ε¦∈¦=¦ → ¦≡¦%%¦ ¦ ¦\n¦\nD ¦-¦–¦.¦...¦…¦·¦⁺¦²¦∪¦<¦>¦[:alpha:]¦\\x¦\\u{¦␣¦é";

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
        let request = Request { expression: Some(first.clone()), questions: Questions { equivalent: Some(second.clone()), ..Questions::default() }, ..Request::default() };
        let [first, second] = [first, second].map(|text| regex::Regex::new(&format!("^(?:{text})$")).unwrap());
        let differs = |word: &str| first.is_match(word) != second.is_match(word);
        let json = answer(&request).unwrap().json;
        prop_assert!(json["word"].as_str().is_none_or(differs));
        let length = json["word"].as_str().map_or(usize::MAX, |word| word.chars().count());
        prop_assert!(words(4).all(|word| word.len() >= length || !differs(&word)));
    }

    #[test]
    fn each_fragment_accepts_the_language_of_its_expression(text in expressions()) {
        let regex = Scope::default().expression(&Excerpt::argument(&text)).unwrap().regex;
        let Construction { nfa: whole, fragments, .. } = Construction::new(&[&regex]).unwrap();
        for (last, fragment) in fragments.iter().enumerate().rev().step_by(5).take(3) {
            let count = whole.moves.len();
            let mut nfa = Nfa { moves: vec![Vec::new(); count], starts: vec![fragment.start], accepts: vec![None; count] };
            nfa.accepts[fragment.end] = Some(0);
            for (from, on, to) in fragments[fragment.first_part..=last].iter().flat_map(|part| &part.moves) {
                nfa.moves[*from].push((on.clone(), *to));
            }
            prop_assert_eq!(difference(&nfa, &automata(&fragment.regex.text(usize::MAX)).unwrap().nfa), None);
        }
    }

    #[test]
    fn the_symbols_that_are_shown_make_each_split(text in expressions()) {
        let automata = automata(&text).unwrap();
        for pair in automata.rounds.windows(2) {
            let splits = steps::find_splits(&automata, &pair[0]);
            let is_together = |group: &[usize], a, b| group.contains(a) && group.contains(b);
            for (a, b) in pair[0].iter().flat_map(|group| group.iter().flat_map(move |a| group.iter().map(move |b| (a, b)))) {
                let is_parted = splits.iter().any(|(group, split)| {
                    is_together(group, a, b) && !split.parts.iter().any(|part| is_together(&part.0, a, b))
                });
                prop_assert_eq!(is_parted, !pair[1].iter().any(|group| is_together(group, a, b)));
            }
        }
    }

    /// What is read is also shown as text that means the same.
    #[test]
    fn no_text_makes_the_readers_panic(text in noise(PIECES, 14), ignore_blanks: bool, plus_is_union: bool) {
        let questions = Questions { ignore_blanks, plus_is_union, steps: true, ..Questions::default() };
        let style = questions.style();
        let request = Request { expression: Some(text.clone()), questions, ..Request::default() };
        for outcome in [answer(&request).map(|answer| answer.document.text()), reading(&format!("ab → {text}"), "ab", style).map(|read| read.0)] {
            prop_assert!(!outcome.unwrap_or_else(|error| error.to_string()).is_empty());
        }
        if let Ok(pattern) = Scope::new(style).expression(&Excerpt::argument(&text)) && let Ok(nfa) = Nfa::new(&[&pattern.regex]) {
            let shown = pattern.regex.text(usize::MAX);
            prop_assert_eq!(difference(&nfa, &automata(&shown).unwrap().nfa), None, "{}", shown);
        }
    }
}
