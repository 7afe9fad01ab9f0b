use super::*;

const DECLARATIONS: &str = "D -> T L { L.in = T.type }
T -> int { T.type = integer } | real { T.type = real }
L -> L1 , id { L1.in = L.in; addtype(id.entry, L.in) }
   | id { addtype(id.entry, L.in) }";

/// Knuth's binary numerals, in which the scale of the fraction depends on its own length.
const NUMERALS: &str = "N -> L1 . L2 { N.v = L1.v + L2.v; L1.s = 0; L2.s = -L2.l }
L -> L1 B { L.v = L1.v + B.v; B.s = L.s; L1.s = L.s + 1; L.l = L1.l + 1 }
L -> B { L.v = B.v; B.s = L.s; L.l = 1 }
B -> 0 { B.v = 0 } | 1 { B.v = 2 ^ B.s }";

fn evaluated(text: &str, input: &str) -> Json {
    work(text, parsing(input)).unwrap().json
}

#[test]
fn a_type_is_inherited_along_a_list() {
    let json = evaluated(DECLARATIONS, "real p, id2");
    assert_eq!(json["effects"], json!(["addtype(p, real)", "addtype(id2, real)"]));
    assert_eq!([&json["s_attributed"], &json["l_attributed"]], [false, true]);
    assert_eq!(json["tree"]["children"][1]["children"][0]["attributes"], json!({ "in": "real" }));
}

#[test]
fn definitions_are_read_as_courses_print_them() {
    for (text, input, attributes) in [
        (
            "E->E1+T{E.val=E1.val+T.val}|T{E.val=T.val}\nT->digit{T.val=digit.lexval}",
            "3+4",
            json!({ "val": 7 }),
        ),
        ("E -> E - E { E.v := E.v - E.v }\nE -> num { E.v := num.v }", "9 - 4", json!({ "v": 5 })),
        ("E -> E - E { E.v = E2.v - E1.v } | num { E.v = num.v }", "9 - 4", json!({ "v": -5 })),
        (
            "E0 -> E1 / num { E0.v = E1.v / num.v }\nE -> num { E.v = num.v }",
            "9 / 2",
            json!({ "v": 4.5 }),
        ),
        ("S -> num1 num2 { S.v = max(num1.v, num2.v) mod 4 }", "2 7", json!({ "v": 3 })),
        (
            "1) T → F T′    T′.inh = F.val\n               T.val = T′.syn\n2) T′ → * F T′₁   T′₁.inh = T′.inh × F.val\n   T′.syn = T′₁.syn\n\
             3) T′ → ε      T′.syn = T′.inh\n4) F → digit   F.val = digit.lexval",
            "3*5*2",
            json!({ "val": 30 }),
        ),
        (
            "T -> B { C.b = B.t } C { T.t = C.t }\nB -> int { B.t = integer }\n\
             C -> [ num ] C1 {\n  C1.b = C.b\n  C.t = array(num.val, C1.t)\n}\nC -> ε { C.t = C.b }",
            "int [2][3]",
            json!({ "t": "array(2, array(3, integer))" }),
        ),
        (
            "E -> E1 + id { E.t = E1.t || id.name || '+' } | id { E.t = id.name }",
            "a+b+c",
            json!({ "t": "ab+c+" }),
        ),
        (
            "S -> id1 id2 { if id1.n = id2.n then S.t = ok else S.t = error }",
            "x y",
            json!({ "t": "error" }),
        ),
        (
            "S -> num { S.t = if num.v > 2 then true else false, S.u = S.t ? 1 : 2 }",
            "3",
            json!({ "t": true, "u": 1 }),
        ),
        (
            "<a list> ::= x <a list>1 { <a list>.n = <a list>1.n + 1 } | { <a list>.n = 0 }",
            "xx",
            json!({ "n": 2 }),
        ),
        ("S -> A { S.v = A.v }\nA -> a", "a", json!({ "v": null })),
    ] {
        assert_eq!(evaluated(text, input)["attributes"], attributes, "{text}");
        let again = read::read("g", text, Notation::Auto).unwrap().text;
        assert_eq!(evaluated(&again, input)["attributes"], attributes, "{again}");
    }
}

#[test]
fn printing_happens_where_the_action_stands() {
    let text = "E -> T R\nR -> - T { print('-') } R | ε\nT -> num { print(num.val) }";
    assert_eq!(evaluated(text, "9-5-2")["output"], "9 5 - 2 -");
    let code = "E -> E1 + id { E.p = newtemp(); emit(E.p '=' E1.p '+' id.p) } | id { E.p = id.p }";
    assert_eq!(evaluated(code, "a+b+c")["output"], "t1 = a + b t2 = t1 + c");
}

#[test]
fn what_cannot_be_evaluated_is_said() {
    let doubling = "S -> a S1 { S.t = S1.t || S1.t } | a { S.t = 'x' }";
    for (text, input, message) in [
        ("S -> A { A.i = A.s }\nA -> a { A.s = A.i }", "a", "circular: A.i needs A.s needs A.i"),
        ("S -> a { S.v = 1; S.v = 2 }", "a", "two equations define S.v"),
        ("S -> a { S.v = a.text * 2 }", "a", "`*` takes numbers"),
        ("S -> a { S.v = 1 / 0 }", "a", "divides by zero"),
        ("S -> a { S.v = B.v }", "a", "`B` in `B.v` is not a symbol of this rule"),
        ("S -> a { S.v = (1 }", "a", "expected `)`"),
        (doubling, &"a".repeat(40), "would pass the limit"),
    ] {
        let error = work(text, parsing(input)).err().unwrap().to_string();
        assert!(error.contains(message), "{error}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(ProptestConfig::default().cases / 4))]

    #[test]
    fn a_numeral_has_its_value_and_each_attribute_comes_after_what_it_needs(whole in "[01]{1,4}", part in "[01]{1,4}") {
        let json = evaluated(NUMERALS, &format!("{whole}.{part}"));
        let digits = u32::from_str_radix(&format!("{whole}{part}"), 2).unwrap();
        prop_assert_eq!(json["attributes"]["v"].as_f64(), Some(f64::from(digits) / f64::from(1 << part.len())));
        prop_assert!(json["dependencies"].as_array().unwrap().iter().all(|edge| edge[0].as_u64() < edge[1].as_u64()));
        prop_assert_eq!(&json["l_attributed"], false);
    }
}

proptest! {
    #[test]
    fn no_text_makes_the_attributes_panic(text in r"(S\.v|S1\.v|a\.v|if |then |else |print|[-+^=(),;'{}<>.?:1é ]){0,12}") {
        let outcome = work(&format!("S -> a S1 {{ S.v = {text} }} | a {{ S.v = 2 }}"), parsing("a a"));
        prop_assert!(!outcome.map_or_else(|error| error.to_string(), |answer| answer.document.html()).is_empty());
    }
}
