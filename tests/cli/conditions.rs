//! `{$if}` among units, and where it cannot be answered. `tests/programs/language/conditions.pas`
//! has what one file can ask.

use pascalina::{Options, SourceMap, lex};

use crate::Folder;

#[test]
fn units_that_use_each_other_can_ask_about_each_other() {
    let a = "unit a; interface uses b;
        {$if FromB = 2} const FromA = 20; {$else} const FromA = 0; {$endif}
        type Colour = (red, green); const Favourite = green;
        implementation uses c;
        begin {$if FromC = green} write('a') {$endif} end.";
    let b = "unit b; interface {$I b.inc}
        implementation uses a; const Hidden = 1;
        begin {$if (FromA = 20) and declared(Hidden)} write('b') {$endif} end.";
    let c = "unit c; interface uses a; const FromC = Favourite; implementation end.";
    let main = "uses a;
        begin {$if (FromA = 20) and not declared(FromB) and not declared(Hidden)} write('m') {$endif} end.";
    let folder = Folder::with("main.pas", main).and("a.pas", a).and("b.pas", b).and("c.pas", c);
    let folder = folder.and("b.inc", "const One = 1; {$if One = 1} FromB = One + 1; {$endif}");
    assert_eq!(folder.pascalina("run main.pas").ok(), "bam");
    assert!(folder.pascalina("main.pas --emit tokens").ok().contains("'m'"));
    assert_eq!(folder.pascalina("main.pas --emit html").ok().matches("── a.pas ──").count(), 1);
}

#[test]
fn a_question_may_come_before_the_mode_or_the_heading() {
    let text = "{$if sizeof(integer) = 2}{$mode objfpc}{$endif} program p;
        {$if sizeof(integer) = 4} uses Math; {$endif}
        begin {$if declared(p) and declared(Floor)} write(maxint) {$endif} end.";
    assert_eq!(Folder::with("p.pas", text).pascalina("run p.pas").ok(), "2147483647");
}

#[test]
fn what_cannot_be_answered_is_an_error() {
    for (condition, words) in [
        ("Nothing > 1", "`Nothing` is not declared"),
        ("sizeof(Later) = 1", "`Later` is not declared"),
        ("v = 1", "`v` is not known until the program runs"),
        ("random(2) = 1", "is not known until the program runs"),
        ("'text'", "must be true or false"),
        ("1 = 'one'", "E0020"),
        ("1 div 0 = 1", "zero"),
        ("1 +", "ends too early"),
        ("1 2", "unexpected `2`"),
        ("declared()", "expected a name after `declared`"),
        ("Wrong = 1", "a declaration that is wrong"),
        (&format!("{}1{}", "(".repeat(3000), ")".repeat(3000)), "levels deep"),
    ] {
        let text = format!(
            "var v: byte; const Wrong = 1 + 'a'; {{$if {condition}}}{{$endif}} type Later = byte; begin end."
        );
        Folder::with("p.pas", text).pascalina("p.pas --emit tokens").fails(1, words);
    }
}

/// Free Pascal refuses these, or compares other things than they say.
#[test]
fn conditions_are_as_free_as_constants_and_as_release_0_1() {
    for condition in [
        "defined fpc and undefined(x) and declared Two and (sizeof byte = 1)",
        "(Two - 1) and (defined(fpc) + defined(unix) = Two) and (not Two = 0)",
        "(Sum * 2 = 10) and (4 in [1..Sum]) and (-Two < 0) and (true = 1) and (1 or Nothing)",
        "(low(Colour) = red) and (ord(green) = 1) and (red < green) and (green in [red..green])",
        "(Name + '!' = 'Pascal!') and (Name <> 'PASCAL') and (length(Name) = 6) and ('a' in ['a'..'c'])",
        "(pi > 3) and (sLineBreak = #10) and (sizeof(string) = 256) and not declared(StringView)",
        "sizeof(dword) + sizeof(uint64) + sizeof(nativeuint) + sizeof(comp) = 28",
    ] {
        let text = format!(
            "{{$define Sum := 2 + 3}} const Two = 2; Name = 'Pascal'; type Colour = (red, green);
            {{$if {condition}}} begin end. {{$endif}}"
        );
        Folder::with("p.pas", text).pascalina("check p.pas").ok();
    }
}

#[test]
fn the_public_lexer_answers_on_any_stack() {
    let deep = format!("{}7{}", "(".repeat(1900), ")".repeat(1900));
    let text = format!(
        "uses Math; const n = {deep}; {{$I %LINE%}} {{$if declared(Floor) and (n = 7)}} yes {{$endif}}"
    );
    let (mut sources, mut diagnostics) = (SourceMap::default(), Vec::new());
    let file = sources.add("p.pas", text);
    let tokens = lex(file, &mut sources, &Options::default(), &mut diagnostics);
    assert_eq!((diagnostics, sources.files().count()), (Vec::new(), 2));
    assert_eq!(sources.text(tokens.as_slice().iter().nth_back(1).unwrap().span), b"yes");
}

#[test]
fn the_librarys_words_mean_nothing_in_a_program() {
    let text = "type r = record pure, reads: byte; outputs: char end;
        var writes: r; iocheck: byte;
        procedure reads(pure: stringview); pure; reads; outputs; writes; begin write(pure) end;
        procedure fails; iocheck; var f: text; begin assign(f, 'no/file'); {$I-} reset(f) {$I+} end;
        begin fails; iocheck := ioresult; writes.reads := iocheck; reads('x'); write(writes.reads) end.";
    assert_eq!(Folder::with("p.pas", text).pascalina("run p.pas").ok(), "x2");
    let said = Folder::with("p.pas", "var s: stringvew; begin end.").pascalina("check p.pas");
    assert!(said.status == 1 && !said.errors.contains("stringview"), "{said:?}");
}
