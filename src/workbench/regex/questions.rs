//! What may be asked of a language, whether an expression gives it or an automaton.

use super::chars::{Chars, shown, visible};
use super::definitions::Scope;
use super::dfa::Dfa;
use super::nfa::Nfa;
use super::report::{self, Automata};
use super::syntax::{Blanks, Excerpt, Style};
use super::{MAX_SHOWN_TEXT, unpasted};
use crate::workbench::drawing::EdgeKind;
use crate::workbench::{Answer, Error};

#[derive(clap::Args, Default)]
pub struct Questions {
    /// Show the run on this word; ε is the empty word
    #[arg(long = "match", value_name = "WORD", group = "question", allow_hyphen_values = true)]
    pub word: Option<String>,
    /// Say whether this expression has the same language, or give a shortest word that differs
    #[arg(long, value_name = "RE2", group = "question", allow_hyphen_values = true)]
    pub equivalent: Option<String>,
    /// Print only the right-linear grammar
    #[arg(long, group = "question")]
    pub grammar: bool,
    /// Show all the working
    #[arg(long)]
    pub steps: bool,
    /// In expressions, blanks and `·` only separate
    #[arg(long)]
    pub ignore_blanks: bool,
    /// In expressions, a blank is always a character, and a name needs braces
    #[arg(long, conflicts_with = "ignore_blanks")]
    pub keep_blanks: bool,
    /// In expressions, `a+b` is `a|b`
    #[arg(long)]
    pub plus_is_union: bool,
}

/// A question whose own input has been read.
pub enum Question {
    Match(String),
    Equivalent { typed: String, read_as: String, nfa: Nfa },
    Grammar,
}

impl Questions {
    pub fn style(&self) -> Style {
        let blanks = match (self.ignore_blanks, self.keep_blanks) {
            (true, _) => Blanks::Ignored,
            (_, true) => Blanks::Kept,
            _ => Blanks::Unsaid,
        };
        Style { blanks, plus_is_union: self.plus_is_union, ..Style::default() }
    }

    pub fn read(&self, automata: &Automata, scope: &mut Scope) -> Result<Option<Question>, Error> {
        Ok(if let Some(word) = &self.word {
            Some(Question::Match(read_word(&unpasted(word), automata, scope)))
        } else if let Some(typed) = &self.equivalent {
            let regex = scope.expression(&Excerpt::argument(&unpasted(typed)))?.regex;
            let (nfa, read_as) = (Nfa::new(&[&regex])?, regex.text(MAX_SHOWN_TEXT));
            Some(Question::Equivalent { typed: typed.clone(), read_as, nfa })
        } else {
            self.grammar.then_some(Question::Grammar)
        })
    }
}

fn read_word(typed: &str, automata: &Automata, scope: &mut Scope) -> String {
    let Automata { nfa, names, .. } = automata;
    let is_known = |char| nfa.labels().any(|label| label.contains(char));
    if let Ok(char) = typed.parse::<char>()
        && super::syntax::spells_empty_word(typed)
        && !nfa.names_char(char)
        && ("εϵλ".contains(char) || !is_known(char))
    {
        scope.remarks.note(format!("the word `{char}` is read as the empty word"));
        return String::new();
    }
    let has_names = names.symbols().next().is_some();
    let drops_blanks = !is_known(' ') && (has_names || scope.style.blanks == Blanks::Ignored);
    let (mut word, mut rest) = (String::new(), typed);
    while let Some(char) = rest.chars().next() {
        let symbols = names.symbols().filter(|(name, _)| rest.starts_with(name));
        let symbol = symbols.max_by_key(|(name, _)| name.len());
        rest = &rest[symbol.map_or(char.len_utf8(), |(name, _)| name.len())..];
        // Courses head their columns so.
        let classes =
            [("letter", char.is_alphabetic()), ("digit", char.is_numeric()), ("other", true)];
        let class = classes.iter().filter(|class| class.1).find_map(|class| names.char_of(class.0));
        match (symbol, class) {
            (Some((_, symbol)), _) => word.push(symbol),
            _ if is_known(char) => word.push(char),
            _ if char == ' ' && drops_blanks => {
                scope.remarks.note("blanks in the word only separate its symbols");
            }
            (None, Some(class)) => {
                let name = names.spell(&class.to_string());
                scope.remarks.note(format!("`{}` is read as the symbol `{name}`", visible(char)));
                word.push(class);
            }
            (None, None) => {
                let advice =
                    if char == ' ' { "; with --ignore-blanks it only separates" } else { "" };
                scope.remarks.note(format!("`{}` is not in the alphabet{advice}", visible(char)));
                word.push(char);
            }
        }
    }
    word
}

impl Question {
    /// `subject` names the language in a sentence.
    pub fn answer(
        &self,
        subject: &str,
        automata: &Automata,
        answer: &mut Answer,
    ) -> Result<(), Error> {
        match self {
            Question::Match(word) => run(automata, word, answer),
            Question::Equivalent { typed, read_as, nfa } => {
                answer.document.say(format!("The other is read as: {read_as}"));
                answer.json["other_read_as"] = read_as.as_str().into();
                compare(automata, [subject, typed], nfa, answer)?;
            }
            Question::Grammar => {
                let grammar = report::right_linear_grammar(automata);
                answer.json["grammar"] = grammar.as_str().into();
                answer.document.replace_with(grammar);
            }
        }
        Ok(())
    }
}

fn spelled(automata: &Automata, word: &str) -> String {
    let named = automata.names.word(word);
    if named == word { shown(word) } else { named }
}

fn run(automata: &Automata, word: &str, answer: &mut Answer) {
    let Automata { dfa, minimal, .. } = automata;
    let mut steps = vec![(None, Some(0), Some(0))];
    for char in word.chars() {
        let (_, Some(state), small) = steps[steps.len() - 1] else { break };
        let small = small.and_then(|small| minimal.step(small, char));
        steps.push((Some(char), dfa.step(state, char), small));
    }
    answer.is_yes =
        steps[steps.len() - 1].1.is_some_and(|state| dfa.states[state].accepts.is_some());
    let mut header = vec!["read", "NFA states", "DFA", "minimal"];
    let row = |&(char, state, small): &(Option<char>, Option<usize>, Option<usize>)| {
        let members = state.map_or(&[][..], |state| &dfa.states[state].members);
        let cells = [
            Some(char.map_or(String::new(), |char| automata.names.spell(&visible(char)))),
            (!automata.is_given_dfa).then(|| automata.nfa_set(members)),
            Some(state.map_or("stuck".into(), |state| automata.dfa_names[state].clone())),
            Some(small.map_or("stuck".into(), |small| automata.minimal_name(small))),
        ];
        cells.into_iter().flatten().collect()
    };
    if automata.is_given_dfa {
        header.remove(1);
    }
    answer.document.table(header, steps.iter().map(row));
    let verdict = if answer.is_yes { "accepted" } else { "rejected" };
    answer.document.say(format!("{} is {verdict}.", spelled(automata, word)));
    let edges = steps.windows(2).filter_map(|pair| pair[0].2.zip(pair[1].2)).collect();
    let taken = EdgeKind { meaning: "the run, in the minimal DFA", edges };
    answer.document.marked_graph(automata.minimal_graph(), vec![taken]);
    answer.json["accepted"] = answer.is_yes.into();
    answer.json["run"] = steps.iter().map(|step| step.1).collect();
}

fn compare(
    automata: &Automata,
    [first, second]: [&str; 2],
    theirs: &Nfa,
    answer: &mut Answer,
) -> Result<(), Error> {
    let alphabet = Chars::alphabet(automata.nfa.labels().chain(theirs.labels()));
    let minimal = |nfa| Ok::<_, Error>(Dfa::new(nfa, alphabet.clone())?.minimise()?.0);
    let difference = minimal(&automata.nfa)?.difference(&minimal(theirs)?);
    answer.is_yes = difference.is_none();
    answer.json["equivalent"] = answer.is_yes.into();
    let Some((word, is_ours)) = difference else {
        answer.document.say(format!("Yes: {first} and {second} are equivalent."));
        return Ok(());
    };
    let (matching, other) = if is_ours { (first, second) } else { (second, first) };
    answer.document.say(format!(
        "No: {} matches {matching} but not {other}, and no shorter word differs.",
        spelled(automata, &word)
    ));
    answer.json["word"] = automata.names.word(&word).into();
    Ok(())
}
