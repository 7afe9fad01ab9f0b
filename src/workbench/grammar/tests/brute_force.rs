//! Each algorithm against a slow one that follows the definition.

use std::collections::{BTreeMap, BTreeSet};

use super::*;

/// For each string of up to `limit` symbols, how many trees it has, with 2 for any more. Goes
/// through the trees by their height.
fn tree_counts(grammar: &Grammar, limit: usize) -> Vec<BTreeMap<String, usize>> {
    let mut counts = vec![BTreeMap::new(); grammar.nonterminals().len()];
    loop {
        let mut higher = vec![BTreeMap::new(); counts.len()];
        for (_, rule) in grammar.rules() {
            let mut words = vec![(String::new(), 1)];
            for &symbol in &rule.body {
                let ends = match symbol {
                    Symbol::Nonterminal(inner) => counts[inner.0].clone(),
                    Symbol::Terminal(_) => BTreeMap::from([(grammar.name(symbol).to_owned(), 1)]),
                };
                let pairs = words.iter().flat_map(|start| ends.iter().map(move |end| (start, end)));
                let short = pairs.filter(|(start, end)| start.0.len() + end.0.len() <= limit);
                words =
                    short.map(|(start, end)| (start.0.clone() + end.0, start.1 * end.1)).collect();
            }
            for (word, trees) in words {
                let count = higher[rule.head.0].entry(word).or_insert(0);
                *count = (*count + trees).min(2);
            }
        }
        if higher == std::mem::replace(&mut counts, higher.clone()) {
            return counts;
        }
    }
}

fn joined(text: &Json) -> String {
    text.as_str().unwrap().replace([' ', 'ε'], "")
}

/// Grammars of finite languages: each nonterminal uses only later ones.
fn finite_grammars() -> impl Strategy<Value = String> {
    let bodies = |symbols: &'static [&str], length| {
        let body = prop::collection::vec(prop::sample::select(symbols), 0..length);
        prop::collection::vec(body.prop_map(|body| body.join(" ")), 1..3)
            .prop_map(|it| it.join(" | "))
    };
    [bodies(&["a", "b", "A", "B"], 5), bodies(&["a", "b", "B"], 3), bodies(&["a", "b"], 3)]
        .prop_map(|[s, a, b]| format!("S -> {s}\nA -> {a}\nB -> {b}\n"))
}

/// Goes through all leftmost derivations of a finite language. Gives the sentences that complete
/// `form`, and notes whether two rules for one form lead to the same `k` symbols.
fn completions(
    grammar: &Grammar,
    form: &[Symbol],
    k: usize,
    is_llk: &mut bool,
) -> BTreeSet<String> {
    let Some((&first, rest)) = form.split_first() else { return [String::new()].into() };
    let Symbol::Nonterminal(head) = first else {
        let ends = completions(grammar, rest, k, is_llk);
        return ends.iter().map(|end| format!("{}{end}", grammar.name(first))).collect();
    };
    let (mut all, mut seen) = (BTreeSet::new(), BTreeSet::new());
    for (_, rule) in grammar.rules().filter(|rule| rule.1.head == head) {
        let ends = completions(grammar, &[&rule.body, rest].concat(), k, is_llk);
        let ahead: BTreeSet<_> =
            ends.iter().map(|end| end[..k.min(end.len())].to_owned()).collect();
        *is_llk &= seen.is_disjoint(&ahead);
        seen.extend(ahead);
        all.extend(ends);
    }
    all
}

fn right_linear_grammars() -> impl Strategy<Value = String> {
    let body = "([ab] ){0,3}[SAB]?";
    let bodies = prop::collection::vec(body, 1..4).prop_map(|bodies| bodies.join(" | "));
    [bodies.clone(), bodies.clone(), bodies]
        .prop_map(|[s, a, b]| format!("S -> {s}\nA -> {a}\nB -> {b}\n"))
}

fn looking_ahead(text: &str, k: u8) -> Json {
    work(text, Request { lookahead: Some(k), ..Request::default() }).unwrap().json
}

proptest! {
    #[test]
    fn the_search_finds_a_shortest_ambiguous_sentence(text in grammars()) {
        let grammar = read(&text);
        let counts = tree_counts(&grammar, 4).swap_remove(0);
        let shortest = counts.iter().filter(|entry| *entry.1 > 1).map(|entry| entry.0.len()).min();
        match ambiguity::count_trees(&grammar, 4) {
            Verdict::Ambiguous(sentence) => {
                let word: String = sentence.iter().map(|&it| terminal_name(&grammar, it)).collect();
                prop_assert_eq!((Some(word.len()), counts[&word]), (shortest, 2));
                let json = work(&text, Request { ambiguous: true, ..Request::default() }).unwrap().json;
                prop_assert_eq!((joined(&json["sentence"]), json["trees"].as_array().unwrap().len()), (word, 2));
            }
            _ => prop_assert_eq!(shortest, None),
        }
    }

    #[test]
    fn no_repair_is_cheaper(text in grammars(), input in "[abc]{0,3}") {
        let grammar = read(&text);
        let outcome = work(&text, Request { repair: true, method: Some(Method::Earley), ..parsing(&input) });
        let Ok(Answer { json, .. }) = outcome else {
            prop_assert!(grammar.shortest_rules()[0].is_none());
            return Ok(());
        };
        let (cost, sentence) = (json["repair"]["cost"].as_u64().unwrap() as usize, joined(&json["repair"]["sentence"]));
        prop_assert_eq!(&parse(&text, &sentence, Method::Earley).unwrap()["accepted"], true);
        prop_assert_eq!([strsim::levenshtein(&input, &sentence), json["repair"]["edits"].as_array().unwrap().len()], [cost; 2]);
        // A sentence with fewer edits than that would be no longer than this.
        let rivals = tree_counts(&grammar, (input.len() + cost).saturating_sub(1).min(5)).swap_remove(0);
        prop_assert!(rivals.keys().all(|rival| strsim::levenshtein(&input, rival) >= cost));
    }

    #[test]
    fn llk_is_as_defined(text in finite_grammars(), k in 1..4_u8) {
        let (json, mut is_llk) = (looking_ahead(&text, k), true);
        let language = completions(&read(&text), &[Symbol::Nonterminal(Nonterminal::START)], k.into(), &mut is_llk);
        let first: BTreeSet<_> = language.iter().map(|word| word[..word.len().min(k.into())].to_owned()).collect();
        prop_assert_eq!(&json["llk"], is_llk);
        prop_assert_eq!(json["first_k"]["S"].as_array().unwrap().iter().map(joined).collect::<BTreeSet<_>>(), first);
    }

    #[test]
    fn one_symbol_of_lookahead_is_ll1(text in grammars()) {
        let Ok(text) = transformed(&read(&text), Transform::Useless) else { return Ok(()) };
        let (ours, theirs) = (looking_ahead(&text, 1), report(&text));
        let sorted = |set: &Json| set.as_array().unwrap().iter().map(Json::to_string).collect::<BTreeSet<_>>();
        prop_assert_eq!([&ours["llk"], &ours["strong_llk"]], [&theirs["ll1"]; 2]);
        for (set, name) in ["first", "follow"].into_iter().flat_map(|set| theirs[set].as_object().unwrap().keys().map(move |it| (set, it))) {
            let steps = theirs[format!("{set}_steps")].as_array().unwrap().iter().filter(|step| step["symbol"] == **name);
            let added: BTreeSet<_> = steps.flat_map(|step| sorted(&step["added"])).collect();
            prop_assert_eq!(added, sorted(&theirs[set][name]));
            prop_assert_eq!(sorted(&ours[format!("{set}_k")][name]), sorted(&theirs[set][name]));
        }
    }

    #[test]
    fn the_special_form_and_its_dfa_keep_the_language(text in right_linear_grammars()) {
        let (json, language) = (report(&text), sentences(&read(&text)));
        prop_assert_eq!(&sentences(&read(json["special_form"].as_str().unwrap())), &language);
        let (mut accepted, mut pending) = (BTreeSet::new(), vec![(String::new(), &json["dfa"]["start"])]);
        while let Some((word, state)) = pending.pop() {
            let moves: Vec<_> = json["dfa"]["transitions"].as_array().unwrap().iter().filter(|it| it["from"] == *state).collect();
            prop_assert!(moves.array_windows().all(|[a, b]| a["on"] != b["on"]));
            pending.extend(moves.iter().filter(|_| word.len() < 4).map(|it| (word.clone() + &joined(&it["on"]), &it["to"])));
            accepted.extend(json["dfa"]["accepting"].as_array().unwrap().contains(state).then_some(word));
        }
        prop_assert_eq!(accepted, language);
    }

    /// The tree must group as one does by hand: at the loosest operator, on the side that its associativity names.
    #[test]
    fn operators_group_as_their_table_says(is_left in any::<[bool; 3]>(), input in "x([-+*]x){0,5}") {
        fn by_hand(text: &str, is_left: [bool; 3]) -> String {
            let split = ['-', '+', '*'].into_iter().zip(is_left).find_map(|(sign, is_left)| {
                Some((sign, if is_left { text.rsplit_once(sign) } else { text.split_once(sign) }?))
            });
            split.map_or(text.into(), |(sign, (a, b))| format!("({}{sign}{})", by_hand(a, is_left), by_hand(b, is_left)))
        }
        fn bracketed(tree: &Json) -> String {
            match tree["children"].as_array().map(Vec::as_slice) {
                None => joined(&tree["symbol"]),
                Some([only]) => bracketed(only),
                Some(all) => format!("({})", all.iter().map(bracketed).collect::<String>()),
            }
        }
        let [a, b, c] = is_left.map(|is_left| if is_left { "left" } else { "right" });
        let rules = operators::grammar("t", &format!("+ 5 {b}\n* 7 {c}\n- 2 {a}\noperand x")).unwrap().text;
        prop_assert_eq!(bracketed(&parse(&rules, &input, Method::Slr).unwrap()["tree"]), by_hand(&input, is_left));
    }

    #[test]
    fn ebnf_has_the_language_of_its_expression(pair in "[ab]".prop_map(|it| (format!("'{it}'"), it)).prop_recursive(3, 8, 2, |inner| {
        (inner.clone(), inner, 0..6).prop_map(|((a, x), (b, y), kind)| match kind {
            0 => (format!("{a} {b}"), format!("{x}{y}")),
            1 => (format!("({a}|{b})"), format!("({x}|{y})")),
            2 => (format!("[ {a} | {b} ]"), format!("({x}|{y})?")),
            3 => (format!("{{ {a} }}, {b}"), format!("({x})*{y}")),
            4 => (format!("( {a} )+"), format!("({x})+")),
            _ => (format!("({a})? ({b})*"), format!("({x})?({y})*")),
        })
    })) {
        let expression = regex::Regex::new(&format!("^{}$", pair.1)).unwrap();
        let words = sentences(&read("S -> a S | b S | ε")).into_iter().filter(|word| expression.is_match(word));
        let grammar = read::read("g.ebnf", &format!("s = {} .", pair.0), Notation::Auto).unwrap().grammar;
        prop_assert_eq!(sentences(&grammar), words.collect::<BTreeSet<_>>());
    }

    #[test]
    fn blanks_can_be_left_out(text in grammars()) {
        let compact = read::read("g", &text.replace(' ', "").replace("||", "|ε|"), Notation::Compact).unwrap();
        prop_assert_eq!(compact.text, read::read("g", &text, Notation::Auto).unwrap().text);
    }

    #[test]
    fn no_text_makes_the_table_of_operators_panic(text in r"([-+|,'()12E$ε \n]|left |right |prefix |postfix |none |highest |operands ){0,14}") {
        if let Ok(table) = operators::grammar("t", &text) {
            prop_assert!(read::read("t", &table.text, Notation::Spaced).is_ok(), "{}", table.text);
        }
    }
}
